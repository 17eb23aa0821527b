/* SPDX-License-Identifier: GPL-2.0 */
/* The kinds of panel that the driver knows, and where they are found. */
#ifndef LCDCTL_MODELS_H
#define LCDCTL_MODELS_H

#include <stdbool.h>

/* Where the ST7032i and the AiP31068 are. It must never be read from. */
#define DIRECT_ADDRESS	0x3e
/* I2C reserves those beyond. */
#define FIRST_ADDRESS	0x08
#define LAST_ADDRESS	0x77

struct model {
	const char *compatible;
	const char *i2c_name;	/* for new_device; NULL if it is not on I2C */
	const char *module;
	const char *spi_module;
};

/* The backlight chip that gives an AiP31068 board away. */
struct backlight {
	int address;
	const char *boards;
	const char *preset;
	const char *mono_preset;	/* if a one-colour board has the same address */
};

/* It ends with the address 0. */
extern const struct backlight backlights[];

const struct model *model_by_compatible(const char *compatible);
const struct model *model_by_i2c_name(const char *name);
const struct backlight *backlight_at(int address);
bool is_mcp_address(int address);
bool is_panel_address(int address);

#endif
