# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U and other HD44780 clones, on GPIO lines

maintainers:
  - The auxlcd project <auxlcd@example.org>

description:
  A superset of the hit,hd44780 binding, which suits the HD44780 itself too. It
  adds the font ROM, the supply, a dimmable backlight, the busy flag, and the
  modules with a split row or with two controllers.

properties:
  compatible:
    const: sitronix,st7066u

  font-rom:
    default: raw

dependencies:
  hit,read-back: [ rw-gpios ]

required:
  - compatible
  - data-gpios
  - enable-gpios
  - rs-gpios
  - display-width-chars
  - display-height-chars

allOf:
  - $ref: auxlcd-hd44780.yaml#
  - $ref: auxlcd-parallel.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "sitronix,st7066u";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        display-width-chars = <40>;
        display-height-chars = <4>;
        font-rom = "hd44780-a00";
    };
