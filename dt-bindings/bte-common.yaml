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
  - $ref: /schemas/input/matrix-keymap.yaml#
  # Behind a memory controller, reg is no chip select.
  - if:
      not:
        required: [reg-names]
    then:
      $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  reg:
    description:
      On SPI the chip select, and on I2C the even one of the chip's two
      addresses. Behind a memory controller, the addresses of command and of
      data cycles. Absent on GPIO lines.
    minItems: 1
    maxItems: 2

  reg-names:
    items:
      - const: command
      - const: data

  reg-io-width:
    description: Bytes of a memory-mapped bus.
    enum: [1, 2]
    default: 1

  db-gpios:
    description: The 8 or 16 data lines of a bus on GPIO lines, lowest first.
    minItems: 8
    maxItems: 16

  dc-gpios:
    description: The A0 or RS pin, active high whatever the chip means by it.
    maxItems: 1

  cs-gpios:
    description: The CS# pin, unless it is tied low.
    maxItems: 1

  wr-gpios:
    description: The WR# pin of an 8080 bus.
    maxItems: 1

  rd-gpios:
    description: The RD# pin of an 8080 bus. Only the RA8875 works without it.
    maxItems: 1

  enable-gpios:
    description: The E pin of a 6800 bus.
    maxItems: 1

  rw-gpios:
    description: The R/W# pin of a 6800 bus, active for a read.
    maxItems: 1

  wait-gpios:
    description: The WAIT# pin of a parallel bus, active while the chip is busy.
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

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Of a backlight on the controller's own PWM pins.
    maximum: 255
    default: 255

  '#pwm-cells':
    description:
      Channel 0 or 1, period and flags. The RA8875 calls their pins PWM1 and
      PWM2. The backlight's channels are not available.
    const: 3

  gpio-controller: true
  gpio-line-names: true
  gpio-reserved-ranges: true

  '#gpio-cells':
    const: 2

  linux,keymap:
    description: With this the keypad is scanned.

  autorepeat:
    type: boolean
    description: Keys that are held repeat.

  debounce-delay-ms:
    description: The least time for which a key has to be down.
    maximum: 150
    default: 10

  wakeup-source:
    type: boolean
    description: Keys, and the controller's own touch screen, wake the system.

  panel-timing:
    $ref: /schemas/display/panel/panel-timing.yaml#

  display-timings:
    $ref: /schemas/display/panel/display-timings.yaml#

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description:
      A panel or bridge that needs a driver of its own. Its preferred mode is
      used, unless a timing is given here.

patternProperties:
  -hog(-[0-9]+)?$:
    type: object
    required:
      - gpio-hog

dependencies:
  gpio-controller: ['#gpio-cells']
  linux,keymap: ['keypad,num-rows', 'keypad,num-columns']

additionalProperties: true
