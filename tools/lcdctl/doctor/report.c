// SPDX-License-Identifier: GPL-2.0
/* lcdctl doctor: the lines of its report. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "doctor/doctor.h"

#define PRINT_LINE(label) do {		\
	va_list list;			\
					\
	printf("%-9s", label);		\
	va_start(list, format);		\
	vprintf(format, list);		\
	va_end(list);			\
	putchar('\n');			\
} while (0)

static int problems;

void report_ok(const char *format, ...)
{
	PRINT_LINE("ok");
}

void report_note(const char *format, ...)
{
	PRINT_LINE("note");
}

void report_problem(const char *tag, const char *format, ...)
{
	char label[48];

	problems++;
	print_to(label, sizeof(label), "PROBLEM  %s: ", tag);
	PRINT_LINE(label);
}

void advise(const char *format, ...)
{
	PRINT_LINE("");
}

/* Print the last line, and return the exit status. */
int report_end(void)
{
	if (problems)
		printf("%d problem%s found.\n", problems, problems > 1 ? "s" : "");
	else
		puts("No problem found.");
	return problems ? EXIT_FAILURE : EXIT_SUCCESS;
}
