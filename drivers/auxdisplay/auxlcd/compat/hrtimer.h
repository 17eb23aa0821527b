/* SPDX-License-Identifier: GPL-2.0 */
/* Before 6.13, a timer got its function in a step of its own. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0) && defined(AUXLCD_COMPAT_HRTIMER)
#include <linux/hrtimer.h>

static inline void auxlcd_compat_hrtimer_setup(struct hrtimer *timer,
					       enum hrtimer_restart (*function)(struct hrtimer *),
					       clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup auxlcd_compat_hrtimer_setup
#endif
