# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/hit,hd44780-mcp23008.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780 module behind an MCP23008 or MCP23017 I2C expander

maintainers:
  - The auxlcd project <auxlcd@example.org>

description: |
  By default an MCP23008 is wired as on Adafruit's I2C backpack: RS on bit 1, E
  on 2, DB4 to DB7 on 3 to 6, an active high backlight on 7, and R/W grounded.

  An MCP23017 has port A at bits 0 to 7 and port B at 8 to 15. By default it is
  wired as on Adafruit's RGB plate: five keys on bits 0 to 4, active low red,
  green and blue lights on 6 to 8, DB4 to DB7 on 12 down to 9, E on 13, R/W on
  14 and RS on 15.

properties:
  compatible:
    enum:
      - hit,hd44780-mcp23008
      - hit,hd44780-mcp23017

  reg:
    description: 0x20 to 0x27.
    maxItems: 1

  font-rom:
    default: generic

allOf:
  - $ref: auxlcd-expander.yaml#

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@20 {
            compatible = "hit,hd44780-mcp23008";
            reg = <0x20>;
        };

        display@21 {
            compatible = "hit,hd44780-mcp23017";
            reg = <0x21>;
            hit,data-pins = <8 9 10 11>;
            font-rom = "hd44780-a00";
        };
    };
