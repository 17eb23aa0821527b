// SPDX-License-Identifier: GPL-2.0
/* The kinds of panel that the driver knows, and where they are found. */

#include <string.h>

#include "panel/models.h"
#include "util/util.h"

static const struct model models[] = {
	{ "sitronix,st7032", "st7032", "auxlcd-st7032-i2c", NULL },
	{ "icore,aip31068", "aip31068", "auxlcd-aip31068", NULL },
	{ "hit,hd44780-pcf8574", "hd44780-pcf8574", "auxlcd-pcf8574", NULL },
	{ "hit,hd44780-mcp23008", "hd44780-mcp23008", "auxlcd-pcf8574", NULL },
	{ "hit,hd44780-mcp23017", "hd44780-mcp23017", "auxlcd-pcf8574", NULL },
	{ "winstar,ws0010-pcf8574", "ws0010-pcf8574", "auxlcd-pcf8574", NULL },
	{ "hit,hd44780", NULL, "auxlcd-gpio", NULL },
	{ "sitronix,st7066u", NULL, "auxlcd-gpio", NULL },
	{ "winstar,ws0010", NULL, "auxlcd-gpio", NULL },
	{ "sitronix,st7920", NULL, "auxlcd-gpio", "auxlcd-st7920-spi" },
};

const struct backlight backlights[] = {
	{ 0x62, "a Grove LCD RGB v4", "grove_rgb_v4", NULL },
	{ 0x60, "a Waveshare RGB or DFRobot V1.0 board", "waveshare_rgb", "dfrobot_mono_v1" },
	{ 0x6b, "a one-colour Waveshare or DFRobot V1.1 board", "waveshare_mono", NULL },
	{ 0x2d, "a DFRobot DFR0464 V2.0", "dfr0464_v2", NULL },
	{ 0x30, "a Grove LCD RGB v5", "grove_rgb_v5", NULL },
	{ }
};

const struct model *model_by_compatible(const char *compatible)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcmp(compatible, models[i].compatible))
			return &models[i];
	return NULL;
}

const struct model *model_by_i2c_name(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (models[i].i2c_name && !strcmp(name, models[i].i2c_name))
			return &models[i];
	return NULL;
}

const struct backlight *backlight_at(int address)
{
	for (const struct backlight *light = backlights; light->address; light++)
		if (light->address == address)
			return light;
	return NULL;
}

/* The MCP23008 and MCP23017 share these with the PCF8574. */
bool is_mcp_address(int address)
{
	return address >= 0x20 && address <= 0x27;
}

/* The upper range is the PCF8574A's, and includes DIRECT_ADDRESS. */
bool is_panel_address(int address)
{
	return is_mcp_address(address) || (address >= 0x38 && address <= 0x3f);
}
