/* SPDX-License-Identifier: GPL-2.0 */
/* What the host's tests of lcdctl share. */
#ifndef LCDCTL_HARNESS_H
#define LCDCTL_HARNESS_H

#include "input/reader.h"

#define MAX_LEN		700	/* so that files span several of the reader's chunks */
#define FILE_SIZE	131072
#define MESSAGE_SIZE	512

#define ANY(...)	((__VA_ARGS__)[rand() % ARRAY_SIZE(__VA_ARGS__)])

struct file {
	char bytes[FILE_SIZE];
	size_t size;
};

extern struct file file;
extern struct reader *reader;
extern char message[MESSAGE_SIZE];	/* of the last die() */
extern int notices;

void encode(const wchar_t *text, const char *encoding);
void save(wchar_t lines[][MAX_LEN + 1], int count);
void damage(void);
void open_file(void);

bool holds(bool (*property)(void));
/* Try it with many seeds, and print a line of TAP. */
bool check(const char *name, bool (*property)(void), bool may_refuse);

#define CHECK(property, may_refuse) check(#property, property, may_refuse)

#endif
