# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/raio,ra8875.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: RAiO RA8875 TFT controller

maintainers:
  - tft-drm maintainers <maintainers@tft-drm.invalid>

description:
  A TFT controller with its own display RAM, a block transfer engine and a
  resistive touch screen. Without clocks, its crystal is taken to be 20 MHz.
  On SPI, spi-rx-bus-width = <0> says that MISO is not connected.

allOf:
  - $ref: bte-common.yaml#
  - $ref: /schemas/input/touchscreen/touchscreen.yaml#

properties:
  compatible:
    oneOf:
      - const: raio,ra8875
      - description: A module whose 480x272 panel needs no timing.
        items:
          - const: rxlcd,vs48272m50
          - const: raio,ra8875

  bits-per-pixel:
    enum: [8, 16]

  raio,panel-enable:
    $ref: /schemas/types.yaml#/definitions/string
    description: The output that is high while the panel is on.
    enum: [gpox, gpo0, none]
    default: gpox

  raio,spi-read-max-hz:
    description:
      Fastest SPI clock for reads. They also stay within a sixth of the
      system clock, and within spi-max-frequency.
    minimum: 100000
    default: 3000000

  raio,spi-init-max-hz:
    description:
      Fastest SPI clock until the PLL is set, of which at most 1 MHz is
      used. The default suits whatever an earlier run has left in the PLL.
    minimum: 100000
    default: 125000

  raio,bus-cycle-ns:
    description:
      The shortest time that the host puts between two parallel cycles. The
      driver adds whatever the chip needs beyond that.
    default: 0

  raio,engine-pixel-rate:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Pixels that the engine fills or copies in a second. On a bus that cannot
      be read the driver waits by this, and the default is 1800000. Otherwise
      it is only a first guess, and the default is 10000000.
    minimum: 100000
    maximum: 1000000000

  raio,poll-fifo:
    type: boolean
    description:
      Read the status before each cycle of a colour expansion. This is much
      slower, and only for a bus that is faster than the engine.

  raio,backlight-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The PWM pins that drive the backlight. Unless there is a backlight
      property, the default is PWM1, and both on the VS48272M50.
    minItems: 1
    maxItems: 2
    items:
      enum: [1, 2]

  raio,backlight-period-ns:
    description: The longest period of the backlight's PWM.
    default: 1000000

  raio,backlight-active-low:
    type: boolean
    description: The backlight is lit while its pin is low.

  raio,no-backlight:
    type: boolean
    description: Neither PWM pin drives a backlight.

  keypad,num-rows:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: On KOUT0 upwards.
    maximum: 4

  keypad,num-columns:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: On KIN0 upwards.
    maximum: 5

  raio,no-touchscreen:
    type: boolean
    description: No resistive touch screen is connected.

  raio,touch-release-ms:
    description: A finger has lifted when no sample has come for this long.
    minimum: 1
    maximum: 1000
    default: 50

  poll-interval:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Milliseconds between reads of the touch screen. With an interrupt, it is
      only read while it is touched.
    minimum: 1
    maximum: 1000
    default: 8

  spi:
    type: object
    description:
      The chip's own serial interface, which can only read pictures from a flash
      and glyphs from a font ROM. Its slowest clock is a quarter of the system's.
    additionalProperties: false

    properties:
      "#address-cells":
        const: 1

      "#size-cells":
        const: 0

    patternProperties:
      "^flash@[01]$":
        type: object
        $ref: /schemas/mtd/jedec,spi-nor.yaml#

      "^font-rom@[01]$":
        type: object
        additionalProperties: false

        properties:
          compatible:
            enum:
              - genitop,gt21l16t1w
              - genitop,gt30l16u2w
              - genitop,gt30l24m1z
              - genitop,gt30l24t3y
              - genitop,gt30l32s4w

          reg:
            maxItems: 1

          spi-max-frequency:
            minimum: 200000

          m25p,fast-read:
            type: boolean
            description: Read with the command 0Bh.

          genitop,codings:
            $ref: /schemas/types.yaml#/definitions/string-array
            description: The character sets that it has beside ASCII.
            minItems: 1
            maxItems: 6
            items:
              enum: [gb2312, gb18030, big5, jis0208, unicode, unicode-jp]

        required:
          - compatible
          - reg

  width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      With height, stands for the timing that fb_ra8875 has for 320x240,
      480x272, 640x480 or 800x480.
    deprecated: true

  height:
    $ref: /schemas/types.yaml#/definitions/uint32
    deprecated: true

  rotate:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      With width and height, degrees by which the picture is turned
      counter-clockwise. A quarter turn of an upright size only swaps the two.
    enum: [0, 90, 180, 270]
    deprecated: true

  led-gpios:
    description: With width and height, a line that switches the backlight.
    maxItems: 1
    deprecated: true

patternProperties:
  "^(bpp|buswidth|debug|fps|regwidth|txbuflen)$":
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Settings of fb_ra8875, which are ignored.
    deprecated: true

dependencies:
  width: [height]
  height: [width]

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "rxlcd,vs48272m50", "raio,ra8875";
            reg = <0>;
            spi-max-frequency = <18000000>;
            interrupts = <24 IRQ_TYPE_LEVEL_LOW>;
            touchscreen-min-x = <85>;
            touchscreen-size-x = <976>;
            touchscreen-size-y = <1024>;
            touchscreen-inverted-x;

            spi {
                #address-cells = <1>;
                #size-cells = <0>;

                font-rom@0 {
                    compatible = "genitop,gt30l24t3y";
                    reg = <0>;
                    genitop,codings = "gb2312", "big5";
                };
            };
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "raio,ra8875";
            reg = <0>;
            spi-max-frequency = <20000000>;
            vdd-supply = <&vdd>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;

            display-timings {
                timing0 {
                    clock-frequency = <30000000>;
                    hactive = <800>;
                    hfront-porch = <32>;
                    hsync-len = <96>;
                    hback-porch = <36>;
                    vactive = <480>;
                    vfront-porch = <23>;
                    vsync-len = <2>;
                    vback-porch = <32>;
                    pixelclk-active = <1>;
                };
            };
        };
    };
