/* SPDX-License-Identifier: GPL-2.0 */
/* How a bus driver hands its panel to the core. */
#ifndef AUXLCD_CORE_H
#define AUXLCD_CORE_H

struct auxlcd_bus;
struct auxlcd_chip_info;

struct auxlcd *devm_auxlcd_register(struct auxlcd_bus *bus, const struct auxlcd_chip_info *info);

#endif
