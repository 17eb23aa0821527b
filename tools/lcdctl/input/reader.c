// SPDX-License-Identifier: GPL-2.0
/* Input: bytes, characters or lines, however the text was saved. It takes constant memory. */

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <langinfo.h>
#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "input/reader.h"

#define CHUNK		4096
#define MAX_LINE	65536
#define LONGEST_MARK	4

#define DOS_END_OF_FILE	0x1a
#define BYTE_ORDER_MARK	0xfeff

struct reader {
	const char *name;
	const char *encoding;
	iconv_t iconv;			/* NULL until a character is asked for */
	int fd;				/* -1 if all the bytes are there already */
	bool ended;			/* no more bytes will come */
	bool forgiving, forgave;
	char *next_byte;
	size_t bytes_left;
	wchar_t chars[CHUNK];
	size_t next_char, char_count;
	unsigned long line_number;	/* of the last character */
	bool new_line, after_cr;
	wchar_t line[MAX_LINE + 1];
	char bytes[];
};

static char locale_encoding[64] = "UTF-8";

/*
 * Note the user's encoding, then switch to a locale that knows all of Unicode.
 * Services and cron jobs run in the C locale, but their text is UTF-8.
 */
void reader_init_locale(void)
{
	const char *locale = setlocale(LC_CTYPE, "");

	if (locale && strcmp(locale, "C") && strcmp(locale, "POSIX"))
		print_to(locale_encoding, sizeof(locale_encoding), "%s", nl_langinfo(CODESET));
	setlocale(LC_CTYPE, "C.UTF-8");
}

const char *reader_name(const struct reader *reader)
{
	return reader->name;
}

void reader_fail(const struct reader *reader, const char *format, ...)
{
	char message[256];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	if (reader->line_number)
		die("%s, line %lu: %s", reader->name, reader->line_number, message);
	die("%s: %s", reader->name, message);
}

static void read_more(struct reader *reader)
{
	ssize_t len;

	memmove(reader->bytes, reader->next_byte, reader->bytes_left);
	reader->next_byte = reader->bytes;
	len = read(reader->fd, reader->bytes + reader->bytes_left, CHUNK - reader->bytes_left);
	if (len < 0)
		die("%s: %m", reader->name);
	reader->bytes_left += len;
	reader->ended = !len;
}

static struct reader *reader_new(const char *name, size_t size, const char *encoding)
{
	struct reader *reader = allocated(calloc(1, sizeof(*reader) + size));

	reader->name = name;
	reader->encoding = encoding;
	reader->next_byte = reader->bytes;
	reader->new_line = true;
	return reader;
}

/* The @path "-" is standard input. */
struct reader *reader_open(const char *path, const char *encoding)
{
	bool named = strcmp(path, "-");
	struct reader *reader = reader_new(named ? path : "standard input", CHUNK, encoding);

	reader->fd = named ? open(path, O_RDONLY | O_NOCTTY) : dup(STDIN_FILENO);
	if (reader->fd < 0)
		die("%s: %m", reader->name);

	/* Get enough to tell the format, but do not sit on a short line from a pipe. */
	do {
		read_more(reader);
	} while (!reader->ended && reader->bytes_left < LONGEST_MARK &&
		 !memchr(reader->bytes, '\n', reader->bytes_left));
	return reader;
}

struct reader *reader_from_memory(const char *name, const void *bytes, size_t size,
				  const char *encoding)
{
	struct reader *reader = reader_new(name, size, encoding);

	memcpy(reader->bytes, bytes, size);
	reader->bytes_left = size;
	reader->fd = -1;
	reader->ended = true;
	return reader;
}

void reader_close(struct reader *reader)
{
	if (reader->iconv)
		iconv_close(reader->iconv);
	if (reader->fd >= 0)
		close(reader->fd);
	free(reader);
}

/* From now on a byte that is not UTF-8 reads as '?'. A log must not end at its first one. */
void reader_forgive(struct reader *reader)
{
	reader->forgiving = true;
}

static bool comes_next(const struct reader *reader, const char *bytes, size_t size)
{
	return reader->bytes_left >= size && !memcmp(reader->next_byte, bytes, size);
}

bool reader_starts_with(const struct reader *reader, const char *bytes)
{
	return comes_next(reader, bytes, strlen(bytes));
}

int reader_byte(struct reader *reader)
{
	if (!reader->bytes_left && !reader->ended)
		read_more(reader);
	if (!reader->bytes_left)
		return EOF;
	reader->bytes_left--;
	return (unsigned char)*reader->next_byte++;
}

static const char *marked_encoding(const struct reader *reader)
{
	static const struct {
		const char *encoding, *mark;
		size_t size;
	} marks[] = {
		{ "UTF-8", "\xef\xbb\xbf", 3 },
		{ "UTF-32LE", "\xff\xfe\0\0", 4 },
		{ "UTF-32BE", "\0\0\xfe\xff", 4 },
		{ "UTF-16LE", "\xff\xfe", 2 },
		{ "UTF-16BE", "\xfe\xff", 2 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (comes_next(reader, marks[i].mark, marks[i].size))
			return marks[i].encoding;
	return NULL;
}

/* Text has no NULs, so one in every other byte of most of it means UTF-16. */
static const char *unmarked_utf16(const struct reader *reader)
{
	size_t units = reader->bytes_left / 2, little = 0, big = 0;
	const char *unit = reader->next_byte;

	for (size_t i = 0; i < units; i++, unit += 2) {
		little += unit[0] && !unit[1];
		big += !unit[0] && unit[1];
	}
	if (2 * MAX(little, big) <= units)
		return NULL;
	return little > big ? "UTF-16LE" : "UTF-16BE";
}

static void start_decoding(struct reader *reader)
{
	reader->encoding = marked_encoding(reader) ?: reader->encoding ?:
			   unmarked_utf16(reader) ?: locale_encoding;
	reader->iconv = iconv_open("WCHAR_T", reader->encoding);
	if (reader->iconv == (iconv_t)-1)
		die("unknown encoding '%s'; 'iconv -l' lists the known ones", reader->encoding);
}

static void count_line(struct reader *reader)
{
	reader->line_number += reader->new_line;
	reader->new_line = false;
}

static void bad_byte(struct reader *reader)
{
	char message[160];

	count_line(reader);
	snprintf(message, sizeof(message),
		 "byte 0x%02x is not %s; name the encoding, as in --encoding CP1252",
		 (unsigned char)*reader->next_byte, reader->encoding);
	if (!reader->forgiving || strcasecmp(reader->encoding, "UTF-8"))
		reader_fail(reader, "%s", message);

	if (!reader->forgave)
		notice("%s, line %lu: %s", reader->name, reader->line_number, message);
	reader->forgave = true;
	reader_byte(reader);
	reader->chars[reader->char_count++] = '?';
}

/* Decode what is there. A bad byte is reported only once all before it has been used. */
static bool decode_more(struct reader *reader)
{
	char *out = (char *)reader->chars;
	size_t room = sizeof(reader->chars);
	bool bad;

	for (;;) {
		bad = iconv(reader->iconv, &reader->next_byte, &reader->bytes_left, &out, &room) ==
		      (size_t)-1 && errno == EILSEQ;
		/* Some encodings hold a letter back in case an accent follows. */
		if (reader->ended && !reader->bytes_left)
			iconv(reader->iconv, NULL, NULL, &out, &room);

		reader->next_char = 0;
		reader->char_count = (wchar_t *)out - reader->chars;
		if (reader->char_count || (reader->ended && !reader->bytes_left))
			return reader->char_count;
		if (bad || reader->ended)
			break;
		read_more(reader);
	}
	bad_byte(reader);
	return true;
}

/* What reader_char() will give next. */
wint_t reader_peek(struct reader *reader)
{
	if (!reader->iconv)
		start_decoding(reader);
	for (;; reader->next_char++) {
		if (reader->next_char == reader->char_count && !decode_more(reader))
			return WEOF;
		if (reader->chars[reader->next_char] != BYTE_ORDER_MARK)
			return reader->chars[reader->next_char];
	}
}

/* The next character as it was written, but for byte-order marks. */
wint_t reader_char(struct reader *reader)
{
	wint_t ch = reader_peek(reader);

	if (ch == WEOF)
		return WEOF;
	reader->next_char++;

	if (ch != '\n' || !reader->after_cr) {
		count_line(reader);
		reader->new_line = ch == '\n' || ch == '\r';
	}
	reader->after_cr = ch == '\r';
	return ch;
}

static bool ends_line(wchar_t ch)
{
	return ch && wcschr(L"\n\r\f\v\x85\u2028\u2029", ch);
}

/* The next line, less its end and trailing blanks. It lasts until the next call. */
const wchar_t *reader_line(struct reader *reader)
{
	bool after_cr = reader->after_cr;
	wint_t ch = reader_char(reader);
	size_t len = 0;

	/* CR ended the last line at once, and CR CR LF is what converting twice leaves. */
	if (after_cr && ch == '\r' && reader->next_char < reader->char_count &&
	    reader->chars[reader->next_char] == '\n')
		ch = reader_char(reader);
	if (after_cr && ch == '\n')
		ch = reader_char(reader);

	for (; ch != WEOF && !ends_line(ch); ch = reader_char(reader)) {
		if (!ch)
			reader_fail(reader,
				    "a NUL byte: this is no text, or needs --encoding UTF-16LE");
		if (len == MAX_LINE)
			reader_fail(reader, "the line has over %d characters", MAX_LINE);
		reader->line[len++] = ch;
	}
	if (ch == WEOF && len && reader->line[len - 1] == DOS_END_OF_FILE)
		len--;
	if (ch == WEOF && !len)
		return NULL;

	while (len && is_blank(reader->line[len - 1]))
		len--;
	reader->line[len] = '\0';
	return reader->line;
}
