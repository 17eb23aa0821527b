// SPDX-License-Identifier: GPL-2.0
/* Single keys from standard input, be it a terminal or a pipe. */

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>

#include "input/keys.h"
#include "util/util.h"

#define ASCII_ETX	0x03
#define ASCII_EOT	0x04
#define ASCII_ESC	0x1b

/* An arrow key's bytes come closer together than this, even over a slow link. */
#define ESCAPE_WAIT_MS	300

static struct termios saved;
static bool terminal;
static int signal_fd = -1;

/* From now on a signal that would end the program is input, like a key. */
void keys_catch_signals(void)
{
	static const int fatal[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE };
	sigset_t signals;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(fatal); i++)
		sigaddset(&signals, fatal[i]);
	signal_fd = signalfd(signal_fd, &signals, SFD_CLOEXEC);
	if (signal_fd >= 0)
		sigprocmask(SIG_BLOCK, &signals, NULL);
}

bool keys_interrupted(void)
{
	return poll(&(struct pollfd) { signal_fd, POLLIN, 0 }, 1, 0) > 0;
}

/* Such a signal counts as KEY_CANCEL. */
void keys_begin(void)
{
	struct termios raw;

	keys_catch_signals();
	terminal = !tcgetattr(STDIN_FILENO, &saved);
	if (!terminal)
		return;
	atexit(keys_end);
	raw = saved;
	raw.c_lflag &= ~(ICANON | ECHO | ISIG);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

void keys_end(void)
{
	if (terminal)
		tcsetattr(STDIN_FILENO, TCSANOW, &saved);
}

int keys_byte(int timeout_ms)
{
	struct pollfd fds[] = { { signal_fd, POLLIN, 0 }, { STDIN_FILENO, POLLIN, 0 } };
	unsigned char byte;

	if (poll(fds, ARRAY_SIZE(fds), timeout_ms) <= 0)
		return KEYS_NOTHING;
	if (fds[0].revents)
		return KEYS_SIGNAL;
	return read(STDIN_FILENO, &byte, 1) == 1 ? byte : KEYS_END;
}

/* What follows ESC, as the plain key of the same meaning, or 0. */
static int read_sequence(void)
{
	int byte = keys_byte(ESCAPE_WAIT_MS), first;

	if (byte != '[' && byte != 'O')
		return byte < 0 ? 'q' : 0;

	first = keys_byte(ESCAPE_WAIT_MS);
	for (byte = first; byte >= ' ' && byte < '@';)
		byte = keys_byte(ESCAPE_WAIT_MS);
	switch (byte) {
	case 'A':
	case 'C':
		return '+';
	case 'B':
	case 'D':
		return '-';
	case '~':
		return first == '5' ? '>' : first == '6' ? '<' : 0;
	default:
		return 0;
	}
}

enum key keys_next(void)
{
	for (;;) {
		int byte = keys_byte(-1);

		switch (byte == ASCII_ESC ? read_sequence() : byte) {
		case '+':
			return KEY_MORE;
		case '-':
			return KEY_LESS;
		case '>':
			return KEY_MUCH_MORE;
		case '<':
			return KEY_MUCH_LESS;
		case '\r':
		case '\n':
			return KEY_KEEP;
		case KEYS_END:
			return terminal ? KEY_CANCEL : KEY_KEEP;
		case 'q':
		case 'Q':
		case ASCII_ETX:
		case ASCII_EOT:
		case KEYS_SIGNAL:
			return KEY_CANCEL;
		}
	}
}
