// SPDX-License-Identifier: GPL-2.0
/*
 * A serial port with a UART panel at its far end. It is a real tty driver, so a
 * child node gets the kernel's own serdev controller, and a port without one
 * is /dev/ttySIMn.
 */
#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/idr.h>
#include <linux/kfifo.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "../core/tft-sim.h"
#include "../models/ltpanel/ltpanel.h"

#define MAX_PORTS	4
#define TX_BUFFER_BYTES	4096
#define WAKEUP_BYTES	256

/* The chip's lock guards the rest. */
struct sim_uart {
	struct tty_port port;
	struct tft_sim *sim;
	int line;

	bool open;
	bool eight_n_one;
	u32 baud;
	DECLARE_KFIFO(tx, u8, TX_BUFFER_BYTES);
	struct hrtimer byte_timer;
	bool sending;
	u8 on_the_wire;
};

static struct tty_driver *sim_tty_driver;
static DEFINE_IDA(lines);

static struct sim_uart *to_sim_uart(struct tty_port *port)
{
	return container_of(port, struct sim_uart, port);
}

static void uart_send(void *data, u8 byte, u32 baud)
{
	struct sim_uart *uart = data;

	if (!uart->open)
		return;
	tty_insert_flip_char(&uart->port, sim_uart_sample(byte, baud, uart->baud), TTY_NORMAL);
	tty_flip_buffer_push(&uart->port);
}

static void start_byte(struct sim_uart *uart, struct sim_chip *chip)
{
	uart->sending = kfifo_get(&uart->tx, &uart->on_the_wire);
	if (uart->sending)
		hrtimer_start(&uart->byte_timer, chip->now + sim_uart_byte_ns(uart->baud),
			      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart byte_sent(struct hrtimer *timer)
{
	struct sim_uart *uart = container_of(timer, struct sim_uart, byte_timer);
	struct sim_chip *chip = tft_sim_lock(uart->sim);
	bool wake;

	if (uart->eight_n_one)
		chip->model->uart_byte(chip, uart->on_the_wire, uart->baud);
	else
		sim_violation(chip, "line: the panel needs 8 bits, no parity, no flow control");
	start_byte(uart, chip);
	wake = !uart->sending || kfifo_len(&uart->tx) == WAKEUP_BYTES;
	tft_sim_unlock(uart->sim);

	if (wake)
		tty_port_tty_wakeup(&uart->port);
	return HRTIMER_NORESTART;
}

static ssize_t sim_tty_write(struct tty_struct *tty, const u8 *bytes, size_t count)
{
	struct sim_uart *uart = to_sim_uart(tty->port);
	struct sim_chip *chip = tft_sim_lock(uart->sim);

	count = kfifo_in(&uart->tx, bytes, count);
	if (!uart->sending)
		start_byte(uart, chip);
	tft_sim_unlock(uart->sim);
	return count;
}

static unsigned int sim_tty_chars_in_buffer(struct tty_struct *tty)
{
	struct sim_uart *uart = to_sim_uart(tty->port);
	unsigned int count;

	tft_sim_lock(uart->sim);
	count = kfifo_len(&uart->tx) + uart->sending;
	tft_sim_unlock(uart->sim);
	return count;
}

static unsigned int sim_tty_write_room(struct tty_struct *tty)
{
	return kfifo_avail(&to_sim_uart(tty->port)->tx);
}

static void sim_tty_flush_buffer(struct tty_struct *tty)
{
	struct sim_uart *uart = to_sim_uart(tty->port);

	tft_sim_lock(uart->sim);
	kfifo_reset(&uart->tx);
	tft_sim_unlock(uart->sim);
}

static void sim_tty_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct sim_uart *uart = to_sim_uart(tty->port);

	tft_sim_lock(uart->sim);
	uart->baud = tty_get_baud_rate(tty) ?: 9600;
	uart->eight_n_one = C_CSIZE(tty) == CS8 && !C_PARENB(tty) && !C_CRTSCTS(tty);
	tft_sim_unlock(uart->sim);
}

static int sim_tty_open(struct tty_struct *tty, struct file *file)
{
	return tty_port_open(tty->port, tty, file);
}

static void sim_tty_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void sim_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static const struct tty_operations sim_tty_ops = {
	.open = sim_tty_open,
	.close = sim_tty_close,
	.hangup = sim_tty_hangup,
	.write = sim_tty_write,
	.write_room = sim_tty_write_room,
	.chars_in_buffer = sim_tty_chars_in_buffer,
	.flush_buffer = sim_tty_flush_buffer,
	.set_termios = sim_tty_set_termios,
};

static int sim_port_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct sim_uart *uart = to_sim_uart(port);

	sim_tty_set_termios(tty, NULL);
	tft_sim_lock(uart->sim);
	uart->open = true;
	tft_sim_unlock(uart->sim);
	return 0;
}

static void sim_port_shutdown(struct tty_port *port)
{
	struct sim_uart *uart = to_sim_uart(port);

	tft_sim_lock(uart->sim);
	uart->open = false;
	kfifo_reset(&uart->tx);
	tft_sim_unlock(uart->sim);
	hrtimer_cancel(&uart->byte_timer);
	uart->sending = false;
}

static const struct tty_port_operations sim_port_ops = {
	.activate = sim_port_activate,
	.shutdown = sim_port_shutdown,
};

static __printf(2, 3) void print(void *file, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	seq_vprintf(file, format, args);
	va_end(args);
}

static int state_show(struct seq_file *file, void *unused)
{
	struct sim_uart *uart = file->private;
	struct sim_chip *chip = tft_sim_lock(uart->sim);

	seq_printf(file, "port_open %d\n", uart->open);
	sim_ltpanel_state(chip, &(struct sim_ltpanel_printer){ print, file });
	tft_sim_unlock(uart->sim);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static void release_port(void *data)
{
	struct sim_uart *uart = data;

	tty_port_destroy(&uart->port);
	ida_free(&lines, uart->line);
}

static void unregister_port(void *data)
{
	struct sim_uart *uart = data;

	tty_port_unregister_device(&uart->port, sim_tty_driver, uart->line);
}

static int sim_uart_probe(struct platform_device *pdev)
{
	static const struct tft_sim_glue glue = { .uart_send = uart_send };
	struct device *dev = &pdev->dev;
	struct sim_uart *uart = devm_kzalloc(dev, sizeof(*uart), GFP_KERNEL);
	struct device *tty;
	int ret;

	if (!uart)
		return -ENOMEM;
	uart->line = ida_alloc_max(&lines, MAX_PORTS - 1, GFP_KERNEL);
	if (uart->line < 0)
		return uart->line;
	INIT_KFIFO(uart->tx);
	hrtimer_init(&uart->byte_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	uart->byte_timer.function = byte_sent;
	tty_port_init(&uart->port);
	uart->port.ops = &sim_port_ops;
	ret = devm_add_action_or_reset(dev, release_port, uart);
	if (ret)
		return ret;

	uart->sim = devm_tft_sim_create(dev, dev->of_node, of_device_get_match_data(dev), &glue,
					uart);
	if (IS_ERR(uart->sim))
		return PTR_ERR(uart->sim);
	debugfs_create_file("state", 0444, tft_sim_debugfs(uart->sim), uart, &state_fops);

	tty = tty_port_register_device_serdev(&uart->port, sim_tty_driver, uart->line, dev, dev);
	if (IS_ERR(tty))
		return PTR_ERR(tty);
	return devm_add_action_or_reset(dev, unregister_port, uart);
}

static const struct of_device_id sim_uart_of_match[] = {
	{ .compatible = "sim,lt776", .data = &sim_lt776 },
	{ .compatible = "sim,lt7688-uart", .data = &sim_lt7688_uart },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_uart_of_match);

static struct platform_driver sim_uart_driver = {
	.probe = sim_uart_probe,
	.driver = {
		.name = "tft-sim-uart",
		.of_match_table = sim_uart_of_match,
		/* An open port holds the module, but could not hold the device. */
		.suppress_bind_attrs = true,
	},
};

static int __init sim_uart_init(void)
{
	int ret;

	sim_tty_driver = tty_alloc_driver(MAX_PORTS, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(sim_tty_driver))
		return PTR_ERR(sim_tty_driver);
	sim_tty_driver->driver_name = "tft-sim-uart";
	sim_tty_driver->name = "ttySIM";
	sim_tty_driver->type = TTY_DRIVER_TYPE_SERIAL;
	sim_tty_driver->subtype = SERIAL_TYPE_NORMAL;
	sim_tty_driver->init_termios = tty_std_termios;
	tty_set_operations(sim_tty_driver, &sim_tty_ops);

	ret = tty_register_driver(sim_tty_driver);
	if (ret)
		goto put;
	ret = platform_driver_register(&sim_uart_driver);
	if (!ret)
		return 0;
	tty_unregister_driver(sim_tty_driver);
put:
	tty_driver_kref_put(sim_tty_driver);
	return ret;
}
module_init(sim_uart_init);

static void __exit sim_uart_exit(void)
{
	platform_driver_unregister(&sim_uart_driver);
	tty_unregister_driver(sim_tty_driver);
	tty_driver_kref_put(sim_tty_driver);
}
module_exit(sim_uart_exit);

MODULE_DESCRIPTION("Serial port with a simulated Levetop UART panel");
MODULE_LICENSE("GPL");
