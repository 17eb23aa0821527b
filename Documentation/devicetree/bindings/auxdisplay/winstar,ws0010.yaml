# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,ws0010.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Winstar WS0010 character OLED controller

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  A relative of the HD44780 that has its own start-up and four font tables. It
  is on GPIO lines, or behind a PCF8574 that is wired by default as for
  hit,hd44780-pcf8574.

properties:
  compatible:
    enum:
      - winstar,ws0010
      - winstar,ws0010-pcf8574

  font-rom:
    description:
      This also chooses the font table, which is 2 for ks0066-cyrillic, 3 for
      st7066u-0b, and 0 for the others. Table 3 needs eight data lines.
    enum: [ raw, generic, hd44780-a00, ks0066-cyrillic, st7066u-0b ]
    default: generic

allOf:
  - $ref: auxlcd-hd44780.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: winstar,ws0010-pcf8574
    then:
      $ref: auxlcd-expander.yaml#
    else:
      $ref: auxlcd-parallel.yaml#
      dependencies:
        hit,read-back: [ rw-gpios ]
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios
        - display-width-chars
        - display-height-chars

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "winstar,ws0010-pcf8574";
            reg = <0x27>;
            font-rom = "ks0066-cyrillic";
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "winstar,ws0010";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        display-width-chars = <16>;
        display-height-chars = <2>;
    };
