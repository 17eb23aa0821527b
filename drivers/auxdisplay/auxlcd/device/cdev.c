// SPDX-License-Identifier: GPL-2.0
/* /dev/lcdN and /dev/lcd. */

#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "device.h"

/* So much of a write reaches the screen as one change. */
#define AUXLCD_ATOMIC_WRITE	4096

/**
 * struct auxlcd_file - an open file
 * @lcd: its display, on which it holds a reference
 * @exclusive: it is the one writer of /dev/lcd
 * @lock: guards what follows. User memory is touched under this lock alone: a
 *	fault may have to wait for a framebuffer that wants &auxlcd.lock.
 * @parser: where in its byte stream the file is
 * @input: part of a write; NULL if the file is read-only
 * @dump_len: the length of @dump, or 0 before the first read
 * @dump: the screen when reading began, so that short reads are not torn
 */
struct auxlcd_file {
	struct auxlcd *lcd;
	bool exclusive;
	struct mutex lock; /* see above */
	struct auxlcd_parser parser;
	u8 *input;
	size_t dump_len;
	u8 dump[AUXLCD_DUMP_SIZE];
};

/* Opening /dev/lcd holds up every misc device, so only the first writer waits for the bus. */
static int auxlcd_admit(struct auxlcd_file *priv)
{
	struct auxlcd *lcd = priv->lcd;

	if (READ_ONCE(lcd->gone))
		return -ENODEV;
	if (priv->exclusive && atomic_xchg(&lcd->misc_busy, 1))
		return -EBUSY;
	if (!priv->input || !READ_ONCE(lcd->greeting) || auxlcd_lock(lcd))
		return 0;

	if (lcd->greeting) {
		WRITE_ONCE(lcd->greeting, false);
		auxlcd_screen_clear(&lcd->screen);
		/* If the panel is dead, the first write will say so. */
		if (!lcd->offline)
			auxlcd_update(lcd);
	}
	mutex_unlock(&lcd->lock);
	return 0;
}

static void auxlcd_file_free(struct auxlcd_file *priv)
{
	mutex_destroy(&priv->lock);
	kfree(priv->input);
	kfree(priv);
}

static int auxlcd_open_display(struct auxlcd *lcd, struct file *file, bool one_writer)
{
	bool writer = file->f_mode & FMODE_WRITE;
	struct auxlcd_file *priv;
	int ret;

	priv = kzalloc(sizeof(*priv), GFP_KERNEL_ACCOUNT);
	if (!priv)
		return -ENOMEM;

	priv->lcd = lcd;
	priv->exclusive = writer && one_writer;
	mutex_init(&priv->lock);
	if (writer)
		priv->input = kmalloc(AUXLCD_ATOMIC_WRITE, GFP_KERNEL_ACCOUNT);

	ret = writer && !priv->input ? -ENOMEM : auxlcd_admit(priv);
	if (ret) {
		auxlcd_file_free(priv);
		return ret;
	}
	get_device(&lcd->dev);
	file->private_data = priv;
	return 0;
}

static int auxlcd_open(struct inode *inode, struct file *file)
{
	return auxlcd_open_display(container_of(inode->i_cdev, struct auxlcd, cdev), file, false);
}

/* misc_deregister() waits for this, so the display cannot be freed meanwhile. */
static int auxlcd_misc_open(struct inode *inode, struct file *file)
{
	struct miscdevice *misc = file->private_data;

	return auxlcd_open_display(container_of(misc, struct auxlcd, misc), file, true);
}

static int auxlcd_close(struct inode *inode, struct file *file)
{
	struct auxlcd_file *priv = file->private_data;
	struct auxlcd *lcd = priv->lcd;

	/* A shell loop may open the node anew for each byte of a character. */
	if (priv->parser.decoder.len) {
		mutex_lock(&lcd->lock);
		lcd->orphan = priv->parser.decoder;
		mutex_unlock(&lcd->lock);
	}
	if (priv->exclusive)
		atomic_set_release(&lcd->misc_busy, 0);

	auxlcd_file_free(priv);
	put_device(&lcd->dev);
	return 0;
}

/* Apply @len bytes of the file's input. Once the panel has @failed, only keep them. */
static int auxlcd_write_part(struct auxlcd_file *priv, size_t len, bool failed)
{
	struct auxlcd *lcd = priv->lcd;
	int ret;

	ret = auxlcd_lock(lcd);
	if (ret)
		return ret;

	if (lcd->orphan.len && lcd->orphan.serial == lcd->screen.serial &&
	    auxlcd_parser_idle(&priv->parser) && auxlcd_utf8_continues(priv->input[0]))
		priv->parser.decoder = lcd->orphan;
	auxlcd_parse(&priv->parser, &lcd->screen, priv->input, len);

	if (!failed || !lcd->offline)
		return auxlcd_commit(lcd);
	mutex_unlock(&lcd->lock);
	return -EIO;
}

static ssize_t auxlcd_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct auxlcd_file *priv = iocb->ki_filp->private_data;
	size_t len, done = 0;
	int ret;

	ret = mutex_lock_killable(&priv->lock);
	if (ret)
		return ret;

	while (iov_iter_count(from)) {
		len = min_t(size_t, iov_iter_count(from), AUXLCD_ATOMIC_WRITE);
		if (!copy_from_iter_full(priv->input, len, from)) {
			ret = ret ?: -EFAULT;
			break;
		}
		ret = auxlcd_write_part(priv, len, ret == -EIO);
		if (ret && ret != -EIO)
			break;
		done += len;
		if (signal_pending(current))
			break;
		cond_resched();
	}
	mutex_unlock(&priv->lock);

	/* A short count would pass over the failure: the bytes are taken, but not shown. */
	return ret == -EIO || !done ? ret : done;
}

static int auxlcd_take_dump(struct auxlcd_file *priv, loff_t pos)
{
	struct auxlcd *lcd = priv->lcd;
	int ret;

	ret = auxlcd_lock(lcd);
	if (ret)
		return ret;
	if (!pos || !priv->dump_len)
		priv->dump_len = auxlcd_screen_dump(&lcd->screen, priv->dump);
	mutex_unlock(&lcd->lock);
	return 0;
}

static ssize_t auxlcd_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct auxlcd_file *priv = file->private_data;
	ssize_t ret;

	ret = mutex_lock_killable(&priv->lock);
	if (ret)
		return ret;
	ret = auxlcd_take_dump(priv, *pos) ?:
	      simple_read_from_buffer(buf, count, pos, priv->dump, priv->dump_len);
	mutex_unlock(&priv->lock);
	return ret;
}

static long auxlcd_ioctl(struct file *file, unsigned int command, unsigned long arg)
{
	struct auxlcd_file *priv = file->private_data;
	struct auxlcd *lcd = priv->lcd;
	struct winsize size = { .ws_row = lcd->screen.rows, .ws_col = lcd->screen.columns };
	int ret;

	if (command != TIOCGWINSZ)
		return -ENOTTY;

	ret = auxlcd_lock(lcd);
	if (ret)
		return ret;
	mutex_unlock(&lcd->lock);
	return copy_to_user((void __user *)arg, &size, sizeof(size)) ? -EFAULT : 0;
}

#define AUXLCD_FOPS(_open) {			\
	.owner = THIS_MODULE,			\
	.open = _open,				\
	.release = auxlcd_close,		\
	.read = auxlcd_read,			\
	.write_iter = auxlcd_write_iter,	\
	.llseek = default_llseek,		\
	.unlocked_ioctl = auxlcd_ioctl,		\
	.compat_ioctl = compat_ptr_ioctl,	\
}

const struct file_operations auxlcd_fops = AUXLCD_FOPS(auxlcd_open);
const struct file_operations auxlcd_misc_fops = AUXLCD_FOPS(auxlcd_misc_open);
