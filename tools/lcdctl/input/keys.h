/* SPDX-License-Identifier: GPL-2.0 */
/* Single keys from standard input, be it a terminal or a pipe. */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

enum key { KEY_MORE, KEY_LESS, KEY_MUCH_MORE, KEY_MUCH_LESS, KEY_KEEP, KEY_CANCEL };

void keys_begin(void);
enum key keys_next(void);
void keys_end(void);

#endif
