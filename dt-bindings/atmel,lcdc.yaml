# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/atmel,lcdc.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LCD controller of the AT91SAM9261, 9263, 9G10, 9G45 and 9RL

maintainers:
  - tft-drm maintainers <maintainers@tft-drm.invalid>

description:
  Sends one picture from memory to a TFT or STN panel. The panel is described by
  a display node (atmel,lcdc-display.yaml), or is behind the port. This schema
  replaces the kernel's of the same name, and accepts all that that one does.

properties:
  compatible:
    enum:
      - atmel,at91sam9261-lcdc
      - atmel,at91sam9263-lcdc
      - atmel,at91sam9g10-lcdc
      - atmel,at91sam9g45-lcdc
      - atmel,at91sam9g45es-lcdc
      - atmel,at91sam9rl-lcdc

  reg:
    minItems: 1
    items:
      - description: Registers
      - description:
          Memory for the frame buffer, aligned to 32 bytes. It may hold a splash
          screen.

  interrupts:
    maxItems: 1

  clocks:
    minItems: 2
    maxItems: 2

  clock-names:
    oneOf:
      - items:
          - const: hclk
          - const: lcdc_clk
      - items:
          - const: lcdc_clk
          - const: hclk

  display:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      The display node. With a port its timings are not used, and without it the
      panel is a TFT at 16 bits with BRG wiring and a guard time of one frame.

  lcd-supply:
    description: Power for the panel.

  atmel,power-control-gpios:
    description: Lines that are active while the panel is to have power.
    minItems: 1
    maxItems: 32

  atmel,power-control-gpio:
    description: The older name of atmel,power-control-gpios.
    deprecated: true
    minItems: 1
    maxItems: 32

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description: Parallel output to a panel or bridge.

patternProperties:
  '^(panel[0-9]*|display[0-9]+)$':
    type: object
    $ref: atmel,lcdc-display.yaml#

required:
  - compatible
  - reg
  - interrupts
  - clocks
  - clock-names

anyOf:
  - required: [display]
  - required: [port]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    fb@600000 {
        compatible = "atmel,at91sam9261-lcdc";
        reg = <0x00600000 0x1000>, <0x00300000 0x28000>;
        interrupts = <21 IRQ_TYPE_LEVEL_HIGH 3>;
        clocks = <&lcdc_clk>, <&hck1>;
        clock-names = "lcdc_clk", "hclk";
        atmel,power-control-gpios = <&pioA 12 GPIO_ACTIVE_LOW>;
        display = <&stn>;

        stn: panel {
            bits-per-pixel = <4>;
            atmel,dmacon = <0x1>;
            atmel,lcdcon2 = <0x80000000>;
            atmel,guard-time = <1>;

            display-timings {
                timing0 {
                    clock-frequency = <1440000>;
                    hactive = <320>;
                    hfront-porch = <1>;
                    hsync-len = <1>;
                    hback-porch = <1>;
                    vactive = <240>;
                    vfront-porch = <0>;
                    vsync-len = <1>;
                    vback-porch = <0>;
                };
            };
        };
    };

  - |
    #include <dt-bindings/interrupt-controller/irq.h>

    fb@500000 {
        compatible = "atmel,at91sam9g45-lcdc";
        reg = <0x00500000 0x1000>;
        interrupts = <23 IRQ_TYPE_LEVEL_HIGH 3>;
        clocks = <&lcd_clk>, <&lcd_clk>;
        clock-names = "hclk", "lcdc_clk";
        lcd-supply = <&vcc_lcd>;

        port {
            endpoint {
                remote-endpoint = <&panel_in>;
            };
        };
    };
