/* SPDX-License-Identifier: GPL-2.0 */
/* The controllers, for a bus driver to name when it registers a display. */
#ifndef AUXLCD_CHIPS_H
#define AUXLCD_CHIPS_H

#include "../panel/panel.h"

extern const struct auxlcd_chip_info auxlcd_hd44780;
extern const struct auxlcd_chip_info auxlcd_st7032;
extern const struct auxlcd_chip_info auxlcd_st7920;

#endif
