// SPDX-License-Identifier: GPL-2.0
/* The keys beside a panel, as an input device. They are polled while it is open. */

#include <linux/input.h>

#include "device.h"

/* Longer than a key bounces, and shorter than a tap. */
#define AUXLCD_KEYS_POLL_MS	30

static const u16 auxlcd_key_codes[AUXLCD_KEYS] = {
	[AUXLCD_KEY_SELECT] = KEY_ENTER,
	[AUXLCD_KEY_RIGHT] = KEY_RIGHT,
	[AUXLCD_KEY_DOWN] = KEY_DOWN,
	[AUXLCD_KEY_UP] = KEY_UP,
	[AUXLCD_KEY_LEFT] = KEY_LEFT,
};

/* They work while the panel sleeps, unless that has cost the board its supply. */
static bool auxlcd_keys_reachable(const struct auxlcd *lcd)
{
	if (lcd->error || (lcd->vdd && !lcd->powered))
		return false;
	return lcd->state != AUXLCD_IDLE && lcd->state <= AUXLCD_ASLEEP;
}

static unsigned int auxlcd_keys_read(struct auxlcd *display)
{
	int pressed;

	CLASS(auxlcd_locked, lcd)(display);
	if (IS_ERR(lcd) || !auxlcd_keys_reachable(lcd))
		return 0;

	pressed = lcd->bus->ops->read_keys(lcd->bus);
	/* The board may have lost power, and no write will find that out now. */
	if (pressed < 0 && lcd->state == AUXLCD_RUNNING) {
		auxlcd_note_error(lcd, pressed);
		auxlcd_update(lcd);
	}
	if (pressed > 0 && lcd->backlight_timeout_ms) {
		lcd->last_activity = ktime_get();
		auxlcd_update(lcd);
	}
	return max(pressed, 0);
}

static void auxlcd_keys_poll(struct input_dev *input)
{
	unsigned int key, pressed = auxlcd_keys_read(input_get_drvdata(input));

	for (key = 0; key < AUXLCD_KEYS; key++)
		input_report_key(input, auxlcd_key_codes[key], pressed & BIT(key));
	input_sync(input);
}

static void auxlcd_keys_unregister(void *input)
{
	input_unregister_device(input);
}

int devm_auxlcd_keys_add(struct auxlcd *lcd)
{
	struct input_dev *input;
	unsigned int key;
	int ret;

	if (!lcd->bus->keys)
		return 0;

	input = input_allocate_device();
	if (!input)
		return -ENOMEM;

	input->name = "auxlcd keys";
	input->id.bustype = BUS_I2C;
	input->dev.parent = &lcd->dev;
	input_set_drvdata(input, lcd);
	for (key = 0; key < AUXLCD_KEYS; key++) {
		if (lcd->bus->keys & BIT(key))
			input_set_capability(input, EV_KEY, auxlcd_key_codes[key]);
	}

	ret = input_setup_polling(input, auxlcd_keys_poll);
	if (!ret) {
		input_set_poll_interval(input, AUXLCD_KEYS_POLL_MS);
		ret = input_register_device(input);
	}
	if (ret) {
		input_free_device(input);
		return ret;
	}
	return devm_add_action_or_reset(lcd->bus->dev, auxlcd_keys_unregister, input);
}
