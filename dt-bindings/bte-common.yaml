# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bte-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Levetop and RAiO TFT controllers

maintainers:
  - tft-drm maintainers <maintainers@tft-drm.invalid>

select: false

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  reg:
    maxItems: 1

  spi-3wire: true
  spi-cpha: true
  spi-cpol: true

  clocks:
    description: The crystal.
    maxItems: 1

  vdd-supply: true

  reset-gpios:
    description: The RST# pin.
    maxItems: 1

  interrupts:
    description: The INT# pin, which is active low.
    maxItems: 1

  bits-per-pixel:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Depth of the picture in the chip's RAM.
    enum: [8, 16, 24]
    default: 16

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      How far the panel is mounted counter-clockwise, in degrees. The driver
      turns the picture, so programs see an upright screen.
    enum: [0, 90, 180, 270]
    default: 0

  width-mm:
    description: Width of the picture, along the panel's own rows.

  height-mm:
    description: Height of the picture.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight that the controller itself does not drive.

  panel-timing:
    $ref: /schemas/display/panel/panel-timing.yaml#

  display-timings:
    $ref: /schemas/display/panel/display-timings.yaml#

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description:
      A panel or bridge that needs a driver of its own. Its preferred mode is
      used, unless a timing is given here.

additionalProperties: true
