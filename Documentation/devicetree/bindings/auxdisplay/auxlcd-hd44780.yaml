# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/auxlcd-hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of modules with an HD44780 or a clone

maintainers:
  - The auxlcd project <auxlcd@example.org>

properties:
  font-rom:
    enum: [ raw, generic, hd44780-a00, hd44780-a02, ks0066-cyrillic, st7066u-0b,
            st7032-0d ]

  hit,read-back:
    description:
      The R/W pin is wired, and whatever is on the data lines withstands the
      voltage that the module drives, so the module may be read.
    type: boolean

  internal-buffer-width:
    description:
      With one controller and more than two rows, how many addresses after the
      first row the third begins. By default it follows at once.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  split-row:
    description:
      The one row is wired as two lines side by side, as on most 16x1 modules.
    type: boolean

  timing-scale-percent:
    description:
      How long the controller takes for an instruction, compared with an HD44780
      at its slowest clock.
    minimum: 100
    maximum: 1000
    default: 100

allOf:
  - $ref: auxlcd-common.yaml#
  - if:
      required:
        - split-row
    then:
      properties:
        display-width-chars:
          multipleOf: 2
        display-height-chars:
          const: 1
      required:
        - display-height-chars
  - if:
      properties:
        display-height-chars:
          minimum: 2
    then:
      properties:
        display-width-chars:
          maximum: 40

additionalProperties: true
