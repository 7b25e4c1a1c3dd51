# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/levetop,lt7381.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Levetop LT7381 and LT768x, RAiO RA8876 and RA8877 TFT controllers

maintainers:
  - tft-drm maintainers <maintainers@tft-drm.invalid>

description:
  TFT controllers with their own display RAM and a block transfer engine. They
  drive a parallel RGB panel, whose timing is given here or by the panel behind
  the port.

allOf:
  - $ref: bte-common.yaml#
  - if:
      properties:
        compatible:
          const: levetop,lt7381
    then:
      properties:
        spi: false
  - if:
      properties:
        compatible:
          const: levetop,lt7680
    then:
      properties:
        i2c: false
        linux,keymap: false

properties:
  compatible:
    enum:
      - levetop,lt7381
      - levetop,lt7680
      - levetop,lt7681
      - levetop,lt7683
      - levetop,lt7686
      - raio,ra8876
      - raio,ra8876m
      - raio,ra8877

  levetop,panel-bits:
    description:
      Data lines to the panel. The default is 18 on the LT7680, which has no
      more, and 24 on the others.
    enum: [16, 18, 24]

  levetop,color-order:
    $ref: /schemas/types.yaml#/definitions/string
    description: The colours on the panel's data lines, from the highest down.
    enum: [rgb, rbg, grb, gbr, brg, bgr]
    default: rgb

  levetop,spi-read-max-hz:
    description:
      Fastest SPI clock for reads, for wiring on which they fail before
      writes do. Reads never run faster than 10 MHz.

  levetop,bus-cycle-ns:
    description:
      The shortest time that the host puts between two parallel cycles. The
      driver adds whatever the chip needs beyond that, which is slow on hosts
      that can only delay by whole microseconds.
    default: 0

  levetop,poll-fifo:
    type: boolean
    description:
      Wait for the chip's write FIFO before every 16 pixels. This is much
      slower, and only for a bus that is faster than the chip.

  levetop,backlight-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The PWM pins that drive the backlight. The default is PWM1, unless there
      is a backlight property.
    minItems: 1
    maxItems: 2
    items:
      enum: [0, 1]

  levetop,backlight-period-ns:
    description: The period of the backlight's PWM.
    minimum: 20
    default: 1000000

  levetop,backlight-active-low:
    type: boolean
    description: The backlight is lit while its pin is low.

  levetop,no-backlight:
    type: boolean
    description: Neither PWM pin drives a backlight.

  keypad,num-rows:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Rows and columns 1 to 3 are free with 18 data lines to the panel, and
      row and column 4 with 16. Row and column 0 are the I2C master's pins.
    maximum: 5

  keypad,num-columns:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: As for the rows.
    maximum: 5

  i2c:
    $ref: /schemas/i2c/i2c-controller.yaml#
    description: The I2C master, at up to 400 kHz.
    unevaluatedProperties: false

  spi:
    $ref: /schemas/spi/spi-controller.yaml#
    description: The SPI master, with the chip selects SFCS0# and SFCS1#.
    unevaluatedProperties: false

required:
  - compatible
  - clocks

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "levetop,lt7381";
            reg = <0>;
            spi-max-frequency = <25000000>;
            clocks = <&crystal>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            interrupts = <24 IRQ_TYPE_LEVEL_LOW>;

            panel-timing {
                clock-frequency = <35000000>;
                hactive = <800>;
                hfront-porch = <160>;
                hsync-len = <16>;
                hback-porch = <140>;
                vactive = <480>;
                vfront-porch = <12>;
                vsync-len = <3>;
                vback-porch = <20>;
                pixelclk-active = <1>;
            };
        };
    };

  - |
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "levetop,lt7683";
            reg = <0>;
            spi-max-frequency = <25000000>;
            clocks = <&crystal>;
            interrupts = <24 IRQ_TYPE_LEVEL_LOW>;
            levetop,panel-bits = <18>;
            levetop,backlight-pins = <0>;
            default-brightness = <200>;
            #pwm-cells = <3>;
            gpio-controller;
            #gpio-cells = <2>;
            keypad,num-rows = <2>;
            keypad,num-columns = <3>;
            linux,keymap = <MATRIX_KEY(1, 1, KEY_ENTER) MATRIX_KEY(1, 2, KEY_ESC)>;
            wakeup-source;

            port {
                endpoint {
                    remote-endpoint = <&panel_in>;
                };
            };

            i2c {
                #address-cells = <1>;
                #size-cells = <0>;
                clock-frequency = <400000>;

                touchscreen@38 {
                    compatible = "edt,edt-ft5406";
                    reg = <0x38>;
                    interrupts = <23 IRQ_TYPE_EDGE_FALLING>;
                };
            };

            spi {
                #address-cells = <1>;
                #size-cells = <0>;

                flash@1 {
                    compatible = "jedec,spi-nor";
                    reg = <1>;
                    spi-max-frequency = <25000000>;
                };
            };
        };
    };
