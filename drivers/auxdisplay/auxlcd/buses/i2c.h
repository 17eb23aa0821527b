/* SPDX-License-Identifier: GPL-2.0 */
/* What the I2C buses share: the wire's speed, and writing through any adapter. */
#ifndef AUXLCD_BUSES_I2C_H
#define AUXLCD_BUSES_I2C_H

#include <linux/types.h>

/* With its address a message is at most 32 bytes: any adapter takes it, and others wait little. */
#define AUXLCD_I2C_MAX_LEN	31

struct i2c_client;

/**
 * struct auxlcd_i2c - an I2C device
 * @client: the device
 * @byte_ns: the least time that a byte and its acknowledge take
 * @max_len: the most bytes in one write, after the address
 * @flags: for each message, where the adapter is a true I2C one
 */
struct auxlcd_i2c {
	struct i2c_client *client;
	u32 byte_ns;
	u16 max_len;
	u16 flags;
};

int auxlcd_i2c_init(struct auxlcd_i2c *i2c, struct i2c_client *client, unsigned int min_len);
int auxlcd_i2c_write(const struct auxlcd_i2c *i2c, u8 *bytes, unsigned int len);

/* i2c-framed.c */
int auxlcd_i2c_send_framed(const struct auxlcd_i2c *i2c, u32 busy_ns, const u16 *words,
			   unsigned int count);
int auxlcd_i2c_ping_framed(const struct auxlcd_i2c *i2c);

/* A new address amid a run costs four bytes: an I2C address, a pair, a control byte. */
static inline u8 auxlcd_i2c_framed_bridge(const struct auxlcd_i2c *i2c, u32 busy_ns)
{
	return i2c->byte_ns >= busy_ns ? 3 : 0;
}

#endif
