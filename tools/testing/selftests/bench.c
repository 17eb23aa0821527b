// SPDX-License-Identifier: GPL-2.0
/* The benchmark. Run it in deterministic guest time; Documentation/performance.md says how. */

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "rig.h"

#define ROUNDS		20

/* Two frames that differ in every cell, and a third that differs from the first in one. */
#define LOWER		"abcdefghijklmnop\nqrstuvwxyzabcdef"
#define UPPER		"ABCDEFGHIJKLMNOP\nQRSTUVWXYZABCDEF"
#define LOWER_BUT_ONE	"abcdefghijklmnop\nqrstuvwxyzabcde!"

struct cost {
	double bytes, messages, words, us, cpu_us;
};

struct costs {
	struct cost full, one, same;
};

static int missed;

static double clock_us(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

/* The mean cost of going from one of two contents to the other. */
static struct cost measure(struct rig *rig, const char *node, const char *name, const char *a,
			   const char *b, size_t len)
{
	int fd = open(node, O_WRONLY);
	struct cost cost = {};

	for (int round = -1; round < ROUNDS; round++) {
		double start, cpu_start;
		ssize_t done;

		if (!round) {
			rig_zero(rig);
			cost = (struct cost) {};
		}
		/* Charlcd's node cannot seek, and need not. */
		lseek(fd, 0, SEEK_SET);
		rig_sleep_us(10000);
		cpu_start = clock_us(CLOCK_THREAD_CPUTIME_ID);
		start = clock_us(CLOCK_MONOTONIC);
		done = write(fd, round % 2 ? a : b, len);
		cost.us += (clock_us(CLOCK_MONOTONIC) - start) / ROUNDS;
		cost.cpu_us += (clock_us(CLOCK_THREAD_CPUTIME_ID) - cpu_start) / ROUNDS;
		if (done != len)
			rig_fail("cannot write to %s: %m", node);
	}
	close(fd);

	if (rig_count(rig, "violations"))
		rig_fail("%s: %s", name, rig_value(rig, "counters", "last_violation"));
	cost.bytes = (double)rig_count(rig, "bytes") / ROUNDS;
	cost.messages = (double)rig_count(rig, "messages") / ROUNDS;
	cost.words = (double)(rig_count(rig, "instructions") + rig_count(rig, "data")) / ROUNDS;
	printf("  %-24s %8.0f %8.0f %8.0f %10.0f %10.0f\n", name, cost.words, cost.bytes,
	       cost.messages, cost.us, cost.cpu_us);
	return cost;
}

static void heading(const char *title)
{
	printf("\n%-26s %8s %8s %8s %10s %10s\n", title, "to chip", "on wire", "messages", "us",
	       "CPU us");
}

static void judge(const char *what, double value, const char *relation, double limit)
{
	bool met = relation[0] == '<' ? value <= limit : value >= limit;

	printf("  %s %s: %.4g, goal %s %g\n", met ? "met   " : "MISSED", what, value, relation,
	       limit);
	missed += !met;
}

static struct costs text(const char *title, const struct rig_spec *spec)
{
	struct costs costs;
	struct rig rig;

	rig_up_spec(&rig, spec);
	if (spec->driver == RIG_AUXLCD)
		rig_set(&rig, "repair_interval_ms", "0");
	heading(title);
	costs.full = measure(&rig, rig.dev, "full frame", "\e[H" LOWER, "\e[H" UPPER, 36);
	costs.one = measure(&rig, rig.dev, "\\f, one cell changed", "\f" LOWER, "\f" LOWER_BUT_ONE,
			    34);
	costs.same = measure(&rig, rig.dev, "\\f, nothing changed", "\f" LOWER, "\f" LOWER, 34);
	rig_down(&rig);
	return costs;
}

static void st7032(int khz, int full_bytes)
{
	struct costs ours = text(rig_format("ST7032i, %d kHz", khz),
				 &(struct rig_spec) { RIG_ST7032, .hz = 1000 * khz });

	/* 32 characters and 2 addresses, each with an I2C address and a control byte. */
	printf("  %-24s %8d %8d %8d %10.0f   computed\n", "a message a character", 34, 102, 34,
	       34 * (3 * 9 + 2) * 1000.0 / khz);
	judge("bytes in a full frame", ours.full.bytes, "<=", full_bytes);
	judge("bytes for one cell", ours.one.bytes, "<=", 5);
	judge("messages for one cell", ours.one.messages, "<=", 1);
	judge("bytes for no change", ours.same.bytes, "<=", 0);
}

static void hd44780(const char *bus, enum rig_panel panel, double times)
{
	struct costs theirs = text(rig_format("%s, charlcd", bus),
				   &(struct rig_spec) { panel, RIG_KERNEL });
	struct costs ours = text(rig_format("%s, auxlcd", bus), &(struct rig_spec) { panel });

	judge("times as fast, full frame", theirs.full.us / ours.full.us, ">=", times);
	judge("times as fast, one cell", theirs.one.us / ours.one.us, ">=", 25);
}

static void st7920(const char *title, enum rig_panel panel)
{
	char light[144 * 32 / 8] = {}, dark[sizeof(light)], dot[sizeof(light)] = { [300] = 1 };
	struct cost full, one;
	struct rig rig;

	memset(dark, 0xff, sizeof(dark));
	rig_up(&rig, panel, .columns = 18, .rows = 2);
	rig_set(&rig, "repair_interval_ms", "0");
	rig_set(&rig, "graphics", "1");
	heading(title);
	full = measure(&rig, "/dev/fb0", "full picture", light, dark, sizeof(light));
	one = measure(&rig, "/dev/fb0", "one dot changed", light, dot, sizeof(light));
	rig_down(&rig);

	judge("times the floor of 640 x 83 us", full.us / (640 * 83), "<=", 1.15);
	judge("controller bytes for one dot", one.words, "<=", 8);
}

int main(void)
{
	st7032(100, 40);
	st7032(400, 71);
	hd44780("HD44780 4-bit", RIG_HD44780_4BIT, 2.5);
	hd44780("HD44780 8-bit", RIG_HD44780_8BIT, 1.7);
	hd44780("Backpack 100 kHz", RIG_HD44780_BACKPACK, 3.3);
	st7920("ST7920 144x32, 4-bit", RIG_ST7920_4BIT);
	st7920("ST7920 144x32, 8-bit", RIG_ST7920_8BIT);
	st7920("ST7920 144x32, SPI", RIG_ST7920_SPI);

	printf("\n%d goals missed\n", missed);
	return !!missed;
}
