// SPDX-License-Identifier: GPL-2.0
/*
 * The common PCF8574 backpack. Each byte of a message sets all eight pins, so
 * one message can play a whole update on the panel's 4-bit bus.
 */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "../chips/chips.h"
#include "../device/core.h"
#include "i2c.h"

#define PCF8574_RS		BIT(0)
#define PCF8574_RW		BIT(1)
#define PCF8574_E		BIT(2)
#define PCF8574_BACKLIGHT	BIT(3)
#define PCF8574_DATA		GENMASK(7, 4)

/**
 * struct pcf8574 - one backpack
 * @bus: for the chip
 * @i2c: for the expander
 * @pins: the last byte, less the backlight
 * @error: the first error of this batch
 * @len: of @message
 * @message: bytes not yet sent
 */
struct pcf8574 {
	struct auxlcd_bus bus;
	struct auxlcd_i2c i2c;
	u8 pins;
	int error;
	unsigned int len;
	u8 message[AUXLCD_I2C_MAX_LEN];
};

static struct pcf8574 *to_pcf8574(struct auxlcd_bus *bus)
{
	return container_of(bus, struct pcf8574, bus);
}

static void pcf8574_write(struct pcf8574 *priv)
{
	if (!priv->error)
		priv->error = auxlcd_i2c_write(&priv->i2c, priv->message, priv->len);
	priv->len = 0;
}

static void pcf8574_put(struct pcf8574 *priv, u8 pins)
{
	if (priv->len == priv->i2c.max_len)
		pcf8574_write(priv);
	priv->message[priv->len++] = pins | (priv->bus.backlight ? PCF8574_BACKLIGHT : 0);
	priv->pins = pins;
}

static int pcf8574_finish(struct pcf8574 *priv)
{
	int error;

	pcf8574_write(priv);
	error = priv->error;
	priv->error = 0;
	return error;
}

static void pcf8574_strobe(struct pcf8574 *priv, u8 pins)
{
	pcf8574_put(priv, pins | PCF8574_E);
	pcf8574_put(priv, pins);
}

static int pcf8574_send(struct auxlcd_bus *bus, const u16 *words, unsigned int count)
{
	struct pcf8574 *priv = to_pcf8574(bus);
	/* The byte that raises E is the last of the wait. At 100 kHz it is all of it. */
	unsigned int idle = DIV_ROUND_UP(bus->busy_ns, priv->i2c.byte_ns) - 1;
	unsigned int i, wait;
	u8 rs;

	if (!count)
		pcf8574_put(priv, priv->pins);

	for (i = 0; i < count; i++) {
		rs = words[i] & AUXLCD_WORD_DATA ? PCF8574_RS : 0;
		wait = idle;
		/* RS and RW must be steady before E rises; the data only before it falls. */
		if (!wait && (priv->pins & (PCF8574_RS | PCF8574_RW)) != rs)
			wait = 1;
		while (wait--)
			pcf8574_put(priv, rs | (priv->pins & PCF8574_DATA));

		pcf8574_strobe(priv, rs | (words[i] & PCF8574_DATA));
		if (!(words[i] & AUXLCD_WORD_STROBE))
			pcf8574_strobe(priv, rs | (words[i] << 4 & PCF8574_DATA));
	}
	return pcf8574_finish(priv);
}

/* At power-up all pins are high, which is a read: end it by E alone. */
static int pcf8574_ping(struct auxlcd_bus *bus)
{
	struct pcf8574 *priv = to_pcf8574(bus);

	pcf8574_put(priv, PCF8574_DATA | PCF8574_RW | PCF8574_RS);
	return pcf8574_finish(priv);
}

static const struct auxlcd_bus_ops pcf8574_ops = {
	.send = pcf8574_send,
	.ping = pcf8574_ping,
	.hint = "its supply, SDA, SCL and the address (0x27 for a PCF8574, 0x3f for a PCF8574A)",
	.has_backlight = true,
};

static int pcf8574_probe(struct i2c_client *client)
{
	struct pcf8574 *priv;
	int ret;

	priv = devm_kzalloc(&client->dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	ret = auxlcd_i2c_init(&priv->i2c, client, 1);
	if (ret)
		return ret;

	priv->bus.dev = &client->dev;
	priv->bus.ops = &pcf8574_ops;
	priv->bus.width = 4;
	priv->bus.units = 1;
	priv->bus.bridge = 1;
	return PTR_ERR_OR_ZERO(devm_auxlcd_register(&priv->bus, &auxlcd_hd44780));
}

static const struct of_device_id pcf8574_of_match[] = {
	{ .compatible = "hit,hd44780-pcf8574" },
	{ }
};
MODULE_DEVICE_TABLE(of, pcf8574_of_match);

static const struct i2c_device_id pcf8574_ids[] = {
	{ .name = "hd44780-pcf8574" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, pcf8574_ids);

static struct i2c_driver pcf8574_driver = {
	.driver = {
		.name = "auxlcd-pcf8574",
		.of_match_table = pcf8574_of_match,
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = pcf8574_probe,
	.id_table = pcf8574_ids,
};
module_i2c_driver(pcf8574_driver);

MODULE_DESCRIPTION("auxlcd driver for an HD44780 behind a PCF8574 backpack");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("AUXLCD");
