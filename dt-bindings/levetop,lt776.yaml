# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/levetop,lt776.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Levetop LT776 and LT7688 UART TFT panels

maintainers:
  - tft-drm maintainers <maintainers@tft-drm.invalid>

description:
  Panels that keep their pictures and touch controls in their own flash, and
  take commands in frames from AA to E4 1B 11 EE. The node is a child of the
  serial port's.

properties:
  compatible:
    enum:
      - levetop,lt776
      - levetop,lt7688

  current-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The baud rate that is stored in the panel's flash.
    minimum: 1200
    maximum: 4000000
    default: 115200

  power-supply: true

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    default: 15

  linux,keymap:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: |
      MATRIX_KEY(row, column, key code), where the row is a kind of control:
        0 buttons; the column is the index in the panel's table
        1 touch areas, likewise
        2 icons on sliding pages, by their ID
        3 swipes; columns 0 to 3 are up, down, left and right
        4 keys of the numeric keypad, by their ASCII code
    minItems: 1
    maxItems: 1280

  levetop,slider-axes:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: Straight sliders that are absolute axes, from 0 to 100.
    minItems: 1
    maxItems: 8
    items:
      items:
        - description: index in the panel's table
          maximum: 255
        - description: ABS_X to ABS_MISC
          maximum: 0x28

  levetop,ring-slider-axes:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: Ring sliders that are absolute axes, from 0 to 255.
    minItems: 1
    maxItems: 8
    items:
      items:
        - description: index in the panel's table
          maximum: 255
        - description: ABS_X to ABS_MISC
          maximum: 0x28

  levetop,arm-controls:
    type: boolean
    description:
      The panel's start-up macro does not arm the buttons (at most 20), areas
      (at most 10) and sliders that are named here, so the host must.

  levetop,release-timeout-ms:
    description:
      The panel reports no release when a finger slides off a button. A press
      counts as ended after this time, or with 0 only at the next touch.
    maximum: 3600000
    default: 5000

required:
  - compatible

additionalProperties: false

examples:
  - |
    #include <dt-bindings/input/input.h>

    serial {
        display {
            compatible = "levetop,lt776";
            current-speed = <115200>;
            default-brightness = <12>;
            linux,keymap = <MATRIX_KEY(0, 0, KEY_ENTER)
                            MATRIX_KEY(0, 1, KEY_ESC)
                            MATRIX_KEY(3, 2, KEY_BACK)>;
            levetop,slider-axes = <0 ABS_VOLUME>;
            levetop,arm-controls;
        };
    };
