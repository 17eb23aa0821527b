// SPDX-License-Identifier: GPL-2.0
/* Errors and notices, on standard error. */

#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "util/util.h"

static const char *topic = "";
static bool quiet;

/* From now on a usage error points to the help of this command. */
void message_set_command(const char *name)
{
	topic = name;
}

void message_set_quiet(bool on)
{
	quiet = on;
}

void die(const char *format, ...)
{
	va_list list;

	va_start(list, format);
	vwarnx(format, list);
	va_end(list);
	exit(EXIT_FAILURE);
}

void die_usage(const char *format, ...)
{
	va_list list;

	va_start(list, format);
	vwarnx(format, list);
	va_end(list);
	fprintf(stderr, "Try 'lcdctl %s%s--help'.\n", topic, *topic ? " " : "");
	exit(EXIT_USAGE);
}

void notice(const char *format, ...)
{
	va_list list;

	va_start(list, format);
	if (!quiet)
		vwarnx(format, list);
	va_end(list);
}
