/* SPDX-License-Identifier: GPL-2.0 */
/* The voltage that an ST7032 makes for its glass, V0. */
#ifndef LCDCTL_ST7032_H
#define LCDCTL_ST7032_H

#include "display/display.h"

#define ST7032_MAX_CONTRAST	63
#define ST7032_MAX_RATIO	7
#define ST7032_MAX_V0_MV	7000
#define ST7032_MAX_BOOSTED_MV	3500
#define ST7032_DEFAULT_V0_MV	4500
#define ST7032_DEFAULT_VDD_MV	3300

struct st7032 {
	int contrast, ratio, booster;
	int supply_mv;
	bool supply_known;
};

bool st7032_load(struct st7032 *chip, const struct display *lcd);
int st7032_asked_mv(const struct st7032 *chip);
int st7032_v0_mv(const struct st7032 *chip);
void st7032_aim(struct st7032 *chip, int v0_mv);

#endif
