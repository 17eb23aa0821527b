# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hit,hd44780-pcf8574.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780 module behind a PCF8574 I2C backpack

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  By default this is the common adapter board, which has RS on P0, R/W on P1, E
  on P2, an active high backlight on P3, and DB4 to DB7 on P4 to P7.

properties:
  compatible:
    const: hit,hd44780-pcf8574

  reg:
    description: 0x20 to 0x27 for a PCF8574, 0x38 to 0x3f for a PCF8574A.
    maxItems: 1

  font-rom:
    default: raw

allOf:
  - $ref: auxlcd-expander.yaml#

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@20 {
            compatible = "hit,hd44780-pcf8574";
            reg = <0x20>;
            hit,data-pins = <0 1 2 3>;
            hit,enable-pins = <4>;
            hit,rw-pin = <5>;
            hit,rs-pin = <6>;
            hit,backlight-pin = <7>;
            hit,backlight-active-low;
        };

        display@27 {
            compatible = "hit,hd44780-pcf8574";
            reg = <0x27>;
            display-width-chars = <20>;
            display-height-chars = <4>;
        };
    };
