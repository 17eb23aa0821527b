/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures in the common formats, which the program lcdctl-decoder reads for us. */
#ifndef LCDCTL_DECODE_H
#define LCDCTL_DECODE_H

#include "input/picture.h"

/* What that program writes to its standard output */
struct decoded {
	char error[256];	/* empty if there is a picture */
	bool shrunk;
	struct picture picture;
};

const char *decode_format(struct reader *reader, int max_width, int max_height);
bool decode_picture(struct picture *picture, struct reader *reader, const char *format,
		    int max_width, int max_height, bool dither);

#endif
