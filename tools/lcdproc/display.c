// SPDX-License-Identifier: GPL-2.0
/* A display's node and attributes. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display.h"

#define CONTRAST_MAX	63

static int open_attribute(const struct display *display, const char *name, int flags)
{
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), "%s/%s", display->sysfs, name);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

static int identify(struct display *display, int fd)
{
	struct winsize size;
	struct stat node;
	int attribute;

	if (fstat(fd, &node) || ioctl(fd, TIOCGWINSZ, &size))
		return -errno;
	display->columns = size.ws_col;
	display->rows = size.ws_row;

	/* /dev/lcd is display 0 under another device number. */
	if (major(node.st_rdev) == MISC_MAJOR)
		sprintf(display->sysfs, "/sys/class/auxlcd/lcd0");
	else
		sprintf(display->sysfs, "/sys/dev/char/%u:%u", major(node.st_rdev),
			minor(node.st_rdev));

	/* A terminal has a size too. */
	attribute = open_attribute(display, "columns", O_PATH);
	if (attribute < 0)
		return -ENOTTY;
	close(attribute);
	return 0;
}

/* ENOTTY means that @node is something other than a display of auxlcd. */
int display_open(struct display *display, const char *node)
{
	/* LCDd has one thread, and its clients must not wait for a slow or stuck bus. */
	int fd = open(node, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	int ret;

	if (fd < 0)
		return -errno;
	ret = identify(display, fd);
	if (ret) {
		close(fd);
		return ret;
	}
	display->fd = fd;
	display->drawn = false;
	return 0;
}

void display_close(struct display *display)
{
	if (display->fd < 0)
		return;
	fsync(display->fd);
	close(display->fd);
	display->fd = -1;
}

/* Write the whole frame at once. The kernel sends the panel only what differs. */
int display_show(struct display *display, const struct canvas *canvas, bool lit)
{
	/* UTF-8 even where the charset is raw; no shift and no darkness left by others. */
	static const char first[] = "\033%G\f\033[LD";
	char bytes[sizeof(first) + sizeof("\033[L+") + CANVAS_BYTES];
	char *end = bytes;

	if (!display->drawn)
		end = stpcpy(end, first);
	/* Repeating this would keep backlight_timeout_ms from ever running out. */
	if (!display->drawn || lit != display->lit)
		end = stpcpy(end, lit ? "\033[L+" : "\033[L-");
	end += canvas_encode(canvas, display->columns, display->rows, end);

	/* After EIO the kernel has the frame, and shows it when the panel is back. */
	if (write(display->fd, bytes, end - bytes) < 0 && errno != EIO)
		return -errno;
	display->drawn = true;
	display->lit = lit;
	return 0;
}

/* In promille. ENOENT means that the panel has a potentiometer instead. */
int display_get_contrast(const struct display *display)
{
	int fd = open_attribute(display, "contrast", O_RDONLY);
	char text[16] = "";
	int ret;

	if (fd < 0)
		return fd;
	if (read(fd, text, sizeof(text) - 1) < 0)
		ret = -errno;
	else
		ret = (atoi(text) * 1000 + CONTRAST_MAX / 2) / CONTRAST_MAX;
	close(fd);
	return ret;
}

int display_set_contrast(const struct display *display, int promille)
{
	int fd = open_attribute(display, "contrast", O_WRONLY);
	char text[16];
	int ret = 0;

	if (fd < 0)
		return fd;
	sprintf(text, "%d", (promille * CONTRAST_MAX + 500) / 1000);
	if (write(fd, text, strlen(text)) < 0 && errno != EIO)
		ret = -errno;
	close(fd);
	return ret;
}
