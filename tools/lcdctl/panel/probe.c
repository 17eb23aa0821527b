// SPDX-License-Identifier: GPL-2.0
/* What answers on an I2C bus, through /dev/i2c-N. */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

#include <i2c/smbus.h>

#include "panel/models.h"
#include "panel/probe.h"
#include "util/util.h"

/* Registers of the MCP23008, and what an MCP23017 has there after a reset. */
#define MCP_IODIR		0x00
#define MCP23008_IOCON		0x05
#define MCP23017_IOCON		0x0a
#define MCP23017_IOCON_AGAIN	0x0b
#define MCP_SEQOP		0x20
#define ALL_INPUTS		0xff

int probe_open(int bus)
{
	char path[32];

	print_to(path, sizeof(path), "/dev/i2c-%d", bus);
	return open(path, O_RDWR | O_CLOEXEC);
}

/* Return ANSWERS if the adapter is now set to @address, and can do @function. */
static enum answer prepare(int fd, int address, unsigned long function)
{
	unsigned long can = 0;

	if (ioctl(fd, I2C_SLAVE, address))
		return errno == EBUSY ? TAKEN : UNTRIED;
	ioctl(fd, I2C_FUNCS, &can);
	return can & function ? ANSWERS : UNTRIED;
}

/* Read a byte; but never from DIRECT_ADDRESS, where that locks some boards up. */
enum answer probe_read(int fd, int address)
{
	enum answer answer = prepare(fd, address, I2C_FUNC_SMBUS_READ_BYTE);

	if (answer != ANSWERS)
		return answer;
	if (address == DIRECT_ADDRESS)
		return UNTRIED;
	return i2c_smbus_read_byte(fd) < 0 ? SILENT : ANSWERS;
}

/* Send the address alone, as the start of a write that has no data. */
enum answer probe_call(int fd, int address)
{
	enum answer answer = prepare(fd, address, I2C_FUNC_SMBUS_QUICK);

	if (answer != ANSWERS)
		return answer;
	if (!i2c_smbus_write_quick(fd, I2C_SMBUS_WRITE))
		return ANSWERS;
	return errno == EOPNOTSUPP ? UNTRIED : SILENT;
}

/* Only the MCP23017 has one register at two addresses. The other's is a latch of idle pins. */
static bool has_twin_registers(int fd)
{
	bool twins;

	/* From any state, this brings an MCP23017's first register map back. */
	i2c_smbus_write_byte_data(fd, MCP23008_IOCON, 0);
	i2c_smbus_write_byte_data(fd, MCP23017_IOCON, MCP_SEQOP);
	twins = i2c_smbus_read_byte_data(fd, MCP23017_IOCON_AGAIN) == MCP_SEQOP;
	i2c_smbus_write_byte_data(fd, MCP23017_IOCON, 0);
	return twins && !i2c_smbus_read_byte_data(fd, MCP23017_IOCON_AGAIN);
}

/*
 * Make an MCP's pins inputs, and read that register back. A PCF8574 takes the
 * same bytes as levels, the last of which pulls all its pins low.
 */
enum expander probe_expander(int fd, int address)
{
	if (!is_mcp_address(address))
		return PCF8574;
	if (ioctl(fd, I2C_SLAVE, address) || i2c_smbus_write_byte_data(fd, MCP_IODIR, ALL_INPUTS))
		return NO_EXPANDER;

	switch (i2c_smbus_read_byte_data(fd, MCP_IODIR)) {
	case 0:
		return PCF8574;
	case ALL_INPUTS:
		return has_twin_registers(fd) ? MCP23017 : MCP23008;
	default:
		return NO_EXPANDER;
	}
}
