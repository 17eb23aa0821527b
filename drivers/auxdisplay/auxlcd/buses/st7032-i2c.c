// SPDX-License-Identifier: GPL-2.0
/*
 * The ST7032i's I2C interface. It is never read: the chip cannot answer, and a
 * look-alike at the same address locks up if asked.
 *
 * A message is any number of pairs of a control byte and one byte, then a control
 * byte and a run of bytes of one kind. The chip acknowledges even while it is
 * busy, so it is the length of these forms on the wire that gives it time.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../chips/chips.h"
#include "../device/core.h"
#include "i2c.h"

#define ST7032_CONTROL_PAIR	BIT(7)
#define ST7032_CONTROL_DATA	BIT(6)

/* A run costs the next message's address, so it pays from this many bytes. */
#define ST7032_MIN_RUN		3
/* A new address amid a run costs four bytes: an I2C address, a pair, a control byte. */
#define ST7032_RUN_BRIDGE	3
/* With bytes this slow, runs suit every oscillator setting. */
#define ST7032_RUN_BYTE_NS	45000

struct st7032_i2c {
	struct auxlcd_bus bus;
	struct auxlcd_i2c i2c;
	u8 message[AUXLCD_I2C_MAX_LEN];
};

static u8 st7032_i2c_control(u16 word)
{
	return word & AUXLCD_WORD_DATA ? ST7032_CONTROL_DATA : 0;
}

/* How many words at the start of @words, up to @limit, are of one kind. */
static unsigned int st7032_i2c_run(const u16 *words, unsigned int limit)
{
	unsigned int count = 1;

	while (count < limit && st7032_i2c_control(words[count]) == st7032_i2c_control(words[0]))
		count++;
	return count;
}

/* Fill one message, set *@len to its length, and return how many words it has. */
static unsigned int st7032_i2c_pack(struct st7032_i2c *priv, const u16 *words, unsigned int count,
				    unsigned int *len)
{
	bool runs = priv->i2c.byte_ns >= priv->bus.busy_ns;
	bool pairs = 2 * priv->i2c.byte_ns >= priv->bus.busy_ns;
	unsigned int room = priv->i2c.max_len, done = 0, run;
	u8 *next = priv->message;

	for (;;) {
		run = runs ? st7032_i2c_run(words + done, min(count - done, room - 1)) : 1;
		if (!pairs || run >= ST7032_MIN_RUN || done + run == count || room < 4)
			break;
		*next++ = ST7032_CONTROL_PAIR | st7032_i2c_control(words[done]);
		*next++ = words[done++];
		room -= 2;
	}

	*next++ = st7032_i2c_control(words[done]);
	while (run--)
		*next++ = words[done++];
	*len = next - priv->message;
	return done;
}

static int st7032_i2c_send(struct auxlcd_bus *bus, const u16 *words, unsigned int count)
{
	struct st7032_i2c *priv = container_of(bus, struct st7032_i2c, bus);
	unsigned int done, len;
	int ret = 0;

	for (done = 0; done < count && !ret;) {
		done += st7032_i2c_pack(priv, words + done, count - done, &len);
		ret = auxlcd_i2c_write(&priv->i2c, priv->message, len);

		/* Beyond the chip's 400 kHz, not even a new message takes long enough. */
		if (2 * priv->i2c.byte_ns < bus->busy_ns)
			fsleep(DIV_ROUND_UP(bus->busy_ns, NSEC_PER_USEC));
	}
	return ret;
}

/* A control byte, and nothing after it; or a null instruction, if the adapter needs two bytes. */
static int st7032_i2c_ping(struct auxlcd_bus *bus)
{
	struct st7032_i2c *priv = container_of(bus, struct st7032_i2c, bus);
	u32 can = i2c_get_functionality(priv->i2c.client->adapter);

	memset(priv->message, 0, 2);
	return auxlcd_i2c_write(&priv->i2c, priv->message,
				can & (I2C_FUNC_I2C | I2C_FUNC_SMBUS_WRITE_BYTE) ? 1 : 2);
}

static const struct auxlcd_bus_ops st7032_i2c_ops = {
	.send = st7032_i2c_send,
	.ping = st7032_i2c_ping,
	.hint = "supply, wiring, reset and pull-ups; for a weak ACK see sitronix,ignore-nak",
};

static int st7032_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct st7032_i2c *priv;
	int ret;

	priv = devm_kzalloc(dev, sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	ret = auxlcd_i2c_init(&priv->i2c, client, 2);
	if (ret)
		return ret;

	if (device_property_present(dev, "sitronix,ignore-nak")) {
		if (i2c_check_functionality(client->adapter,
					    I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING))
			priv->i2c.flags = I2C_M_IGNORE_NAK;
		else
			dev_warn(dev, "this adapter cannot do sitronix,ignore-nak; i2c-gpio can\n");
	}

	priv->bus.dev = dev;
	priv->bus.ops = &st7032_i2c_ops;
	priv->bus.units = 1;
	priv->bus.bridge = priv->i2c.byte_ns >= ST7032_RUN_BYTE_NS ? ST7032_RUN_BRIDGE : 0;
	return PTR_ERR_OR_ZERO(devm_auxlcd_register(&priv->bus, &auxlcd_st7032));
}

static const struct of_device_id st7032_i2c_of_match[] = {
	{ .compatible = "sitronix,st7032" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7032_i2c_of_match);

static const struct i2c_device_id st7032_i2c_ids[] = {
	{ .name = "st7032" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, st7032_i2c_ids);

static struct i2c_driver st7032_i2c_driver = {
	.driver = {
		.name = "auxlcd-st7032",
		.of_match_table = st7032_i2c_of_match,
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = st7032_i2c_probe,
	.id_table = st7032_i2c_ids,
};
module_i2c_driver(st7032_i2c_driver);

MODULE_DESCRIPTION("auxlcd driver for the Sitronix ST7032i on I2C");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("AUXLCD");
