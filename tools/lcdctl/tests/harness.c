// SPDX-License-Identifier: GPL-2.0
/* What the host's tests of lcdctl share. This file stands in for util/message.c. */

#include <iconv.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "tests/harness.h"

#define ROUNDS 1500

static jmp_buf on_error;
char message[MESSAGE_SIZE];
struct reader *reader;
struct file file;
int notices;

void die(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	longjmp(on_error, 1);
}

void die_usage(const char *format, ...)
{
	die("%s", format);
}

void notice(const char *format, ...)
{
	(void)format;
	notices++;
}

/* Through a descriptor, so that the reader meets the ends of its chunks. */
void open_file(void)
{
	int fd = memfd_create("sample", 0);
	static char path[32];

	if (write(fd, file.bytes, file.size) < 0)
		abort();
	sprintf(path, "/proc/self/fd/%d", fd);
	reader = reader_open(path, NULL);
	close(fd);
}

void encode(const wchar_t *text, const char *encoding)
{
	size_t left = wcslen(text) * sizeof(*text), room = FILE_SIZE - file.size;
	char *in = (char *)text, *out = file.bytes + file.size;
	iconv_t converter = iconv_open(encoding, "WCHAR_T");

	if (iconv(converter, &in, &left, &out, &room))
		abort();
	iconv_close(converter);
	file.size = FILE_SIZE - room;
}

/* Make the file of @lines, in one of the ways that editors do. */
void save(wchar_t lines[][MAX_LEN + 1], int count)
{
	static const char *const encodings[] = {
		"UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE",
	};
	static const wchar_t *const ends[] = { L"\n", L"\r\n", L"\r" };
	static const wchar_t *const blanks[] = { L"", L"", L" ", L" \t", L"\u00a0" };
	const char *encoding = encodings[rand() % ARRAY_SIZE(encodings)];
	const wchar_t *end = ends[rand() % ARRAY_SIZE(ends)];

	file.size = 0;
	if (strcmp(encoding, "UTF-8") || rand() % 2)
		encode(L"\ufeff", encoding);
	for (int i = 0; i < count; i++) {
		encode(lines[i], encoding);
		encode(blanks[rand() % ARRAY_SIZE(blanks)], encoding);
		if (i < count - 1 || !*lines[i] || rand() % 2)
			encode(end, encoding);
	}
}

void damage(void)
{
	for (int i = rand() % 4; i >= 0 && file.size; i--)
		file.bytes[rand() % (rand() % 2 || file.size < 16 ? file.size : 16)] =
			rand() % 2 ? rand() : "0123456789 #.\r\n"[rand() % 15];
	if (rand() % 3 == 0)
		file.size = rand() % (file.size + 1);
}

/* A property that ends in die() leaves its message. */
bool holds(bool (*property)(void))
{
	if (setjmp(on_error))
		return false;
	return property();
}

bool check(const char *name, bool (*property)(void), bool may_refuse)
{
	bool good = true;

	for (int seed = 1; good && seed <= ROUNDS; seed++) {
		srand(seed);
		*message = '\0';
		good = holds(property) || (may_refuse && *message);
		if (reader)
			reader_close(reader);
		reader = NULL;
		if (!good)
			printf("# seed %d: %s\n", seed, message);
	}
	printf("%s - %s\n", good ? "ok" : "not ok", name);
	return good;
}
