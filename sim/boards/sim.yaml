# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/sim.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: The rig's simulated chips and buses

maintainers:
  - tft-drm maintainers <maintainers@tft-drm.invalid>

description:
  See Documentation/models.rst. The simulator checks a chip's options itself.

properties:
  compatible:
    enum:
      - sim,at91sam9261
      - sim,at91sam9263
      - sim,at91sam9g10
      - sim,at91sam9g45
      - sim,at91sam9g45es
      - sim,at91sam9rl
      - sim,ft5x06
      - sim,i2c
      - sim,lt7381
      - sim,lt7680
      - sim,lt7681
      - sim,lt7683
      - sim,lt7686
      - sim,lt7688-uart
      - sim,lt776
      - sim,parallel-gpio
      - sim,parallel-mapped
      - sim,ra8875
      - sim,ra8876
      - sim,ra8877
      - sim,spi
      - tft-sim,board

  sim,chip:
    type: boolean

  sim,chips:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 4
    items:
      maxItems: 1

  sim,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [8, 16]

additionalProperties: true
