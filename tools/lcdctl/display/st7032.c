// SPDX-License-Identifier: GPL-2.0
/* The voltage that an ST7032 makes for its glass, V0. */

#include <stdlib.h>
#include <sys/param.h>

#include "display/st7032.h"

#define CONTRAST_OFFSET	36

static const int ratio_percent[] = { 100, 125, 150, 180, 200, 250, 300, 375 };

/* Return false if @lcd is no ST7032. */
bool st7032_load(struct st7032 *chip, const struct display *lcd)
{
	int supply_mv = display_get_int(lcd, "supply_mv");

	*chip = (struct st7032) {
		.contrast = display_get_int(lcd, "contrast"),
		.ratio = display_get_int(lcd, "follower_ratio"),
		.booster = display_get_int(lcd, "booster"),
		.supply_mv = supply_mv > 0 ? supply_mv : ST7032_DEFAULT_VDD_MV,
		.supply_known = supply_mv > 0,
	};
	return chip->contrast >= 0 && chip->ratio >= 0 && chip->ratio <= ST7032_MAX_RATIO;
}

/* The datasheet's formula: ratio * VDD * (contrast + 36) / 100. */
int st7032_asked_mv(const struct st7032 *chip)
{
	return (long long)ratio_percent[chip->ratio] * chip->supply_mv *
	       (chip->contrast + CONTRAST_OFFSET) / 10000;
}

/* V0 cannot exceed what it is made from: the supply, which the booster doubles. */
int st7032_v0_mv(const struct st7032 *chip)
{
	return MIN(st7032_asked_mv(chip), chip->supply_mv * (chip->booster ? 2 : 1));
}

/* Set the contrast that comes closest to @v0_mv at the present ratio. */
void st7032_aim(struct st7032 *chip, int v0_mv)
{
	struct st7032 other = *chip;

	for (other.contrast = 0; other.contrast <= ST7032_MAX_CONTRAST; other.contrast++)
		if (abs(st7032_asked_mv(&other) - v0_mv) < abs(st7032_asked_mv(chip) - v0_mv))
			*chip = other;
}
