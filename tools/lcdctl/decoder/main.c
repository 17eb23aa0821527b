// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl-decoder FORMAT WIDTH HEIGHT dither|threshold
 *
 * Read a picture from standard input with GdkPixbuf, fit it, and write a struct decoded.
 * This is a program of its own so that lcdctl's other commands do not load a dozen
 * libraries at each start, and so that a file which crashes one ends in a message.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "decoder/decoder.h"

#define CHUNK		65536
#define GIF_TRAILER	';'
#define MAX_FILE_MB	2000
#define MAX_HELD_MB	500	/* of those that are held in memory */

/* libjpeg can shrink by up to this much while it decodes, which saves time and memory. */
#define MAX_JPEG_STEP	8
/* Its pixels still have to be this much finer than the dots. */
#define JPEG_RESERVE	2

struct job {
	const char *format;
	struct size room, size;
	gint64 rows;		/* that have been decoded; in some files, several times each */
};

static bool is_format(const struct job *job, const char *name)
{
	return !strcmp(job->format, name);
}

static void on_size(GdkPixbufLoader *loader, int width, int height, struct job *job)
{
	/* The picture may yet be turned on its side. */
	int side = JPEG_RESERVE * MAX(job->room.width, job->room.height), step = 1;

	check_size(width, height);
	job->size = (struct size) { width, height };
	while (step < MAX_JPEG_STEP && MAX(width, height) / (2 * step) >= side)
		step *= 2;
	if (is_format(job, "jpeg") && step > 1)
		gdk_pixbuf_loader_set_size(loader, (width + step - 1) / step,
					   (height + step - 1) / step);
}

static void on_rows(GdkPixbufLoader *loader, int x, int y, int width, int height, struct job *job)
{
	(void)loader;
	(void)x;
	(void)y;
	(void)width;
	job->rows += height;
}

/* The loaders would fill the rest with black, grey or whatever was in memory. */
static bool is_cut_short(GdkPixbufLoader *loader, const struct job *job)
{
	GdkPixbuf *pixbuf = gdk_pixbuf_loader_get_pixbuf(loader);

	return pixbuf && job->rows < gdk_pixbuf_get_height(pixbuf);
}

static __noreturn void refuse_damaged(const struct job *job, const char *why)
{
	refuse("cannot read this %s file: %s", g_ascii_strup(job->format, -1), why);
}

static void feed(GdkPixbufLoader *loader, const struct job *job, const void *bytes, size_t size)
{
	GError *error = NULL;

	if (!gdk_pixbuf_loader_write(loader, bytes, size, &error))
		refuse_damaged(job, error ? error->message : "it is damaged");
}

/* Read the next CHUNK bytes or so, and return how many there were. */
static size_t read_chunk(char chunk[CHUNK], size_t max_mb)
{
	size_t len = fread(chunk, 1, CHUNK, stdin);
	static size_t total;

	total += len;
	if (total > max_mb * 1000000)
		refuse("the file is over the limit of %zu MB", max_mb);
	return len;
}

static void feed_xbm(GdkPixbufLoader *loader, const struct job *job)
{
	g_autoptr(GString) text = g_string_new(NULL);
	g_autofree char *tidy = NULL;
	char chunk[CHUNK];
	size_t len;

	while ((len = read_chunk(chunk, MAX_HELD_MB)))
		g_string_append_len(text, chunk, len);
	tidy = xbm_tidy(text->str);
	feed(loader, job, tidy, strlen(tidy));
}

static void feed_file(GdkPixbufLoader *loader, const struct job *job)
{
	char chunk[CHUNK];
	size_t len;

	while ((len = read_chunk(chunk, MAX_FILE_MB)))
		feed(loader, job, chunk, len);
}

static bool ends_clear(const GdkPixbuf *pixbuf)
{
	return gdk_pixbuf_get_has_alpha(pixbuf) &&
	       !gdk_pixbuf_read_pixels(pixbuf)[gdk_pixbuf_get_byte_length(pixbuf) - 1];
}

/* A loader would decode a GIF anew for each piece that it is fed, so this goes by a file. */
static GdkPixbuf *load_gif(struct job *job)
{
	int fd = memfd_create("picture", MFD_CLOEXEC);
	g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", fd);
	GError *error = NULL;
	GdkPixbuf *pixbuf;
	char chunk[CHUNK];
	bool ended = false;
	size_t len;

	while ((len = read_chunk(chunk, MAX_HELD_MB))) {
		if (write(fd, chunk, len) != (ssize_t)len)
			refuse("there is too little memory for the file");
		ended = chunk[len - 1] == GIF_TRAILER;
	}
	if (!gdk_pixbuf_get_file_info(path, &job->size.width, &job->size.height))
		refuse_damaged(job, "it is damaged, or the package shared-mime-info is missing");
	check_size(job->size.width, job->size.height);

	pixbuf = gdk_pixbuf_new_from_file(path, &error);
	if (!pixbuf)
		refuse_damaged(job, error && !strstr(error->message, path) ? error->message :
									     "it is damaged");
	/* What is missing comes out transparent. */
	if (!ended && ends_clear(pixbuf))
		refuse_damaged(job, "it ends before the picture does");
	return pixbuf;
}

static GdkPixbuf *load(struct job *job)
{
	GError *error = NULL;
	GdkPixbufLoader *loader = gdk_pixbuf_loader_new_with_type(job->format, &error);
	GdkPixbuf *pixbuf;

	if (!loader)
		refuse_damaged(job, error->message);
	g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), job);
	g_signal_connect(loader, "area-updated", G_CALLBACK(on_rows), job);
	(is_format(job, "xbm") ? feed_xbm : feed_file)(loader, job);
	if (is_cut_short(loader, job))
		refuse_damaged(job, "it ends before the picture does");
	if (!gdk_pixbuf_loader_close(loader, &error))
		refuse_damaged(job, error ? error->message : "it is damaged");

	pixbuf = gdk_pixbuf_loader_get_pixbuf(loader);
	if (!pixbuf)
		refuse_damaged(job, "it has no picture");
	return pixbuf;
}

int main(int argc, char **argv)
{
	static struct picture picture;
	struct job job = { };
	GdkPixbuf *pixbuf;

	if (argc != 5) {
		fputs("This is a part of lcdctl. Use 'lcdctl image' or 'lcdctl glyph'.\n", stderr);
		return EXIT_USAGE;
	}
	job.format = argv[1];
	job.room.width = CLAMP(atoi(argv[2]), 1, PICTURE_MAX);
	job.room.height = CLAMP(atoi(argv[3]), 1, PICTURE_MAX);

	pixbuf = is_format(&job, "gif") ? load_gif(&job) : load(&job);
	pixbuf = gdk_pixbuf_apply_embedded_orientation(pixbuf);
	if (!pixbuf)
		refuse("there is too little memory to turn the picture");
	fit_picture(&picture, pixbuf, job.room, !strcmp(argv[4], "dither"));
	answer(&picture, picture.width * picture.height < job.size.width * job.size.height);
}
