// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded property tests of what lcdctl reads, for the host and its sanitizers:
 * however a text or a picture is saved, it reads the same, and a damaged file
 * gives a message or a result within bounds.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "display/text.h"
#include "input/picture.h"
#include "tests/harness.h"

#define MAX_LINES	8
#define MAX_WIDTH	144
#define MAX_HEIGHT	32

static wchar_t lines[MAX_HEIGHT + 3][MAX_LEN + 1];

static int make_text(void)
{
	static const wchar_t letters[] =
		L"aZ09 ~\\\033\1\x7f\x9bäß€Жガ中\u0301\u3099\u200b␃\U0001f642";
	int count = 1 + rand() % MAX_LINES;

	for (int i = 0; i < count; i++) {
		int len = rand() % 3 ? rand() % 20 : rand() % MAX_LEN;

		for (int x = 0; x < len; x++)
			lines[i][x] = letters[rand() % wcslen(letters)];
		while (len && lines[i][len - 1] == ' ')
			len--;
		lines[i][len] = '\0';
	}
	save(lines, count);
	return count;
}

static bool text_reads_back(void)
{
	int count = make_text();
	const wchar_t *line;

	open_file();
	for (int i = 0; i < count; i++) {
		line = reader_line(reader);
		if (!line || wcscmp(line, lines[i]))
			return false;
	}
	return !reader_line(reader);
}

/* However the bytes trickle in, a reader that never waits gets the same lines. */
static bool text_trickles(void)
{
	int count = make_text(), got = 0, ends[2];
	size_t sent = MIN(file.size, 4), len;
	const wchar_t *line;
	char path[32];

	if (pipe(ends) || write(ends[1], file.bytes, sent) < 0)
		abort();
	sprintf(path, "/proc/self/fd/%d", ends[0]);
	reader = sent < 4 ? reader_from_memory("short", file.bytes, sent, NULL) :
			    reader_open(path, NULL);
	close(ends[0]);

	while ((line = reader_line_by(reader, 0)) || reader_timed_out(reader)) {
		if (line && (got == count || wcscmp(line, lines[got++])))
			return false;
		if (line || ends[1] < 0)
			continue;
		len = 1 + rand() % (rand() % 2 ? 4 : 400);
		len = MIN(len, file.size - sent);
		sent += write(ends[1], file.bytes + sent, len);
		if (!len) {
			close(ends[1]);
			ends[1] = -1;
		}
	}
	return got == count;
}

/* A stream outlasts anything. */
static bool streams_go_on(void)
{
	make_text();
	damage();
	open_file();
	reader_forgive(reader);
	while (reader_line(reader))
		;
	return true;
}

/* No control character reaches the display, and no row overflows. */
static bool any_text_stays_text(void)
{
	static const struct display displays[] = {
		{ .controller = "hd44780", .charset = "raw" },
		{ .controller = "st7032", .charset = "st7032-0d" },
		{ .controller = "st7920", .charset = "st7920-gb" },
	};
	const struct display *lcd = &displays[rand() % ARRAY_SIZE(displays)];
	const wchar_t *line;
	bool good = true;

	make_text();
	damage();
	open_file();
	while (good && (line = reader_line(reader))) {
		wchar_t *clean = text_clean(lcd, line);
		struct span span = text_fit(lcd, clean, rand() % 2, 16);

		for (const wchar_t *ch = clean; *ch; ch++)
			good &= *ch >= ' ' && (*ch < 0x7f || *ch > 0x9f);
		good &= span.cells <= 16 && (!clean[span.len] || span.cells >= 14);
		free(clean);
	}
	return good;
}

static struct picture drawn, read_back;

static void save_packed(void)
{
	static const char *const ends[] = { "\n", "\r\n", " ", "\r" };
	int stride = (drawn.width + 7) / 8;
	char *dots;

	file.size = sprintf(file.bytes, "P4\n%s%d %d%s", rand() % 2 ? "# 1 2\n" : "", drawn.width,
			    drawn.height, ends[rand() % ARRAY_SIZE(ends)]);
	dots = memset(file.bytes + file.size, 0, stride * drawn.height);
	file.size += stride * drawn.height;
	for (int y = 0; y < drawn.height; y++)
		for (int x = 0; x < stride * 8; x++)
			if (x < drawn.width ? drawn.dark[y][x] : rand() % 2)
				dots[y * stride + x / 8] |= 0x80 >> x % 8;
}

static void save_as_text(bool pbm)
{
	static const wchar_t *const styles[] = { L".#", L"01", L"_*", L"·█", L" #" };
	const wchar_t *style = pbm ? L"01" : styles[rand() % ARRAY_SIZE(styles)];
	bool spaced = *style != ' ' && rand() % 2;
	int count = 0;

	if (pbm) {
		wcscpy(lines[count++], rand() % 2 ? L"P1" : L"P1 # 1 0");
		swprintf(lines[count++], MAX_LEN, L"%d %d", drawn.width, drawn.height);
	}
	for (int y = 0; y < drawn.height; y++) {
		wchar_t *next = lines[count++];

		for (int x = 0; x < drawn.width; x++) {
			if (spaced)
				*next++ = ' ';
			*next++ = style[drawn.dark[y][x]];
		}
		*next = '\0';
	}
	if (rand() % 2)
		*lines[count++] = '\0';
	save(lines, count);
}

static void make_picture(void)
{
	bool small = rand() % 4;

	memset(&drawn, 0, sizeof(drawn));
	drawn.width = 2 + rand() % (small ? 8 : MAX_WIDTH - 1);
	drawn.height = 1 + rand() % (small ? 8 : MAX_HEIGHT);
	for (int y = 0; y < drawn.height; y++)
		for (int x = 0; x < drawn.width; x++)
			drawn.dark[y][x] = rand() % 2;
	/* Art shows its size by its last dot, and its style by a light one. */
	drawn.dark[drawn.height - 1][drawn.width - 1] = true;
	drawn.dark[0][0] = false;

	if (rand() % 3)
		save_as_text(rand() % 2);
	else
		save_packed();
}

static bool picture_reads_back(void)
{
	make_picture();
	open_file();
	picture_read(&read_back, reader, MAX_WIDTH, MAX_HEIGHT);
	return !memcmp(&drawn, &read_back, sizeof(drawn));
}

static bool any_picture_fits(void)
{
	make_picture();
	damage();
	open_file();
	picture_read(&read_back, reader, MAX_WIDTH, MAX_HEIGHT);
	return read_back.width > 0 && read_back.width <= MAX_WIDTH && read_back.height > 0 &&
	       read_back.height <= MAX_HEIGHT;
}

/* The caller has set a Latin-1 locale. A byte-order mark still comes first. */
static bool locale_decides(void)
{
	bool marked = rand() % 2;

	file.size = 0;
	encode(marked ? L"\ufeffGrüße" : L"Grüße", marked ? "UTF-8" : "ISO-8859-1");
	open_file();
	return !wcscmp(reader_line(reader), L"Grüße");
}

int main(int argc, char **argv)
{
	bool good;

	setlinebuf(stdout);
	reader_init_locale();
	if (argc > 1 && !strcmp(argv[1], "latin1"))
		return !CHECK(locale_decides, false);

	good = CHECK(text_reads_back, false);
	good &= CHECK(text_trickles, false);
	good &= CHECK(streams_go_on, false);
	good &= CHECK(any_text_stays_text, true);
	good &= CHECK(picture_reads_back, false);
	good &= CHECK(any_picture_fits, true);
	return !good;
}
