// SPDX-License-Identifier: GPL-2.0
/*
 * 8080 and 6800 transports of 8 or 16 bits, behind a memory controller or on
 * GPIO lines. A memory controller hides the difference between the two styles.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/io.h>
#include <linux/iopoll.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "bte_transport.h"

#define BTE_STROBE_NS		50
#define BTE_WAIT_POLL_US	2
#define BTE_WAIT_TIMEOUT_US	(100 * USEC_PER_MSEC)
/* For the planner only: typical lengths of a cycle. */
#define BTE_MAPPED_CYCLE_NS	100
#define BTE_GPIO_CYCLE_NS	1000

struct bte_parallel {
	struct bte_bus bus;
	struct gpio_desc *wait;
	u32 cycle_ns;		/* what the board guarantees */
	u32 pause_ns;		/* what the chip needs on top of that */

	void __iomem *port[2];	/* command, data */

	struct gpio_descs *lines;
	struct gpio_desc *select;
	struct gpio_desc *address;
	struct gpio_desc *write_strobe;
	struct gpio_desc *read_strobe;
	struct gpio_desc *direction;
	bool driving;
};

static struct bte_parallel *to_bte_parallel(struct bte_bus *bus)
{
	return container_of(bus, struct bte_parallel, bus);
}

static u16 bte_mapped_cycle(struct bte_parallel *link, bool is_data, bool reads, u16 value)
{
	void __iomem *port = link->port[is_data];

	if (reads)
		return link->bus.wide ? readw(port) : readb(port);

	if (link->bus.wide)
		writew(value, port);
	else
		writeb(value, port);
	return 0;
}

static void bte_gpio_turn_lines(struct bte_parallel *link, bool drive)
{
	unsigned int i;

	for (i = 0; i < link->lines->ndescs && drive != link->driving; i++)
		bte_link_fail(&link->bus, drive ? gpiod_direction_output(link->lines->desc[i], 0) :
						  gpiod_direction_input(link->lines->desc[i]));
	link->driving = drive;
}

static u16 bte_gpio_cycle(struct bte_parallel *link, bool is_data, bool reads, u16 value)
{
	struct gpio_desc *strobe = reads ? link->read_strobe : link->write_strobe;
	struct gpio_descs *lines = link->lines;
	unsigned long bits = value;
	unsigned int count = lines->ndescs;
	int ret = 0;

	bte_gpio_turn_lines(link, !reads);
	gpiod_set_value_cansleep(link->direction, reads);
	gpiod_set_value_cansleep(link->address, is_data != link->bus.protocol->data_pin_low);
	if (!reads)
		ret = gpiod_set_array_value_cansleep(count, lines->desc, lines->info, &bits);

	gpiod_set_value_cansleep(link->select, 1);
	gpiod_set_value_cansleep(strobe, 1);
	if (link->cycle_ns < BTE_STROBE_NS)
		ndelay(BTE_STROBE_NS);
	if (reads)
		ret = gpiod_get_array_value_cansleep(count, lines->desc, lines->info, &bits);
	gpiod_set_value_cansleep(strobe, 0);
	gpiod_set_value_cansleep(link->select, 0);

	bte_link_fail(&link->bus, ret);
	return bits;
}

static u16 bte_parallel_cycle(struct bte_bus *bus, enum bte_cycle cycle, u16 value)
{
	bool is_data = cycle == BTE_CYCLE_WRITE || cycle == BTE_CYCLE_READ;
	bool reads = cycle == BTE_CYCLE_READ || cycle == BTE_CYCLE_STATUS;
	struct bte_parallel *link = to_bte_parallel(bus);

	if (link->lines)
		value = bte_gpio_cycle(link, is_data, reads, value);
	else
		value = bte_mapped_cycle(link, is_data, reads, value);

	if (link->pause_ns)
		ndelay(link->pause_ns);
	bus->bytes += 1 + bus->wide;
	return value;
}

static void bte_parallel_select(struct bte_bus *bus, u8 reg)
{
	bte_parallel_cycle(bus, BTE_CYCLE_SELECT, reg);
}

static void bte_parallel_write(struct bte_bus *bus, u8 value)
{
	bte_parallel_cycle(bus, BTE_CYCLE_WRITE, value);
}

/* Only streams obey WAIT#: a chip that holds it low still has to be woken or reset. */
static bool bte_parallel_ready(struct bte_bus *bus)
{
	struct gpio_desc *wait = to_bte_parallel(bus)->wait;
	int held;

	if (wait && gpiod_get_value_cansleep(wait))
		bte_bus_fail(bus, read_poll_timeout(gpiod_get_value_cansleep, held, !held,
						    BTE_WAIT_POLL_US, BTE_WAIT_TIMEOUT_US, false,
						    wait));
	return !bus->error;
}

/* Where in its item the first byte of the cycle at @offset belongs. */
static unsigned int bte_parallel_place(struct bte_bus *bus, unsigned int offset, unsigned int unit)
{
	return !bus->wide && bte_bus_swaps(bus, unit) ? offset ^ 1 : offset;
}

static void bte_parallel_stream(struct bte_bus *bus, const u8 *data, size_t len, unsigned int unit)
{
	unsigned int i;

	for (; len; data += unit, len -= unit) {
		for (i = 0; i < unit; i += 1 + bus->wide) {
			u16 value = data[bte_parallel_place(bus, i, unit)];

			if (bus->wide && i + 1 < unit)
				value |= data[i + 1] << 8;
			if (!bte_parallel_ready(bus))
				return;
			bte_parallel_cycle(bus, BTE_CYCLE_WRITE, value);
		}
	}
	cond_resched();
}

static void bte_parallel_read(struct bte_bus *bus, enum bte_cycle cycle, u8 *data, size_t len,
			      unsigned int unit)
{
	bool is_stream = len > 1;
	unsigned int i;

	for (; len; data += unit, len -= unit) {
		for (i = 0; i < unit; i += 1 + bus->wide) {
			u16 value;

			if (is_stream && !bte_parallel_ready(bus))
				return;
			value = bte_parallel_cycle(bus, cycle, 0);
			data[bte_parallel_place(bus, i, unit)] = value;
			if (bus->wide && i + 1 < unit)
				data[i + 1] = value >> 8;
		}
	}
	cond_resched();
}

static void bte_parallel_retune(struct bte_bus *bus)
{
	struct bte_parallel *link = to_bte_parallel(bus);
	u32 cycle_ns = link->cycle_ns ?: link->lines ? BTE_GPIO_CYCLE_NS : BTE_MAPPED_CYCLE_NS;

	link->pause_ns = bus->limits.gap_ns - min(bus->limits.gap_ns, link->cycle_ns);
	bus->round_trip_ns = cycle_ns + link->pause_ns;
	bus->register_ns = 2 * bus->round_trip_ns;
	bus->byte_ns = DIV_ROUND_UP(bus->round_trip_ns, 1 + bus->wide);
}

static const struct bte_bus_funcs bte_parallel_funcs = {
	.select = bte_parallel_select,
	.write = bte_parallel_write,
	.stream = bte_parallel_stream,
	.read = bte_parallel_read,
	.retune = bte_parallel_retune,
};

static int bte_mapped_init(struct bte_parallel *link, struct platform_device *pdev)
{
	static const char * const names[] = { "command", "data" };
	u32 width = 1, i;

	if (bte_property_u32(&pdev->dev, "reg-io-width", &width))
		return -EINVAL;
	if (width != 1 && width != 2)
		return dev_err_probe(&pdev->dev, -EINVAL, "reg-io-width is %u, not 1 or 2\n",
				     width);
	link->bus.wide = width == 2;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		if (!platform_get_resource_byname(pdev, IORESOURCE_MEM, names[i]))
			return dev_err_probe(&pdev->dev, -EINVAL,
					     "no bus: neither db-gpios nor a reg named '%s'\n",
					     names[i]);

		link->port[i] = devm_platform_ioremap_resource_byname(pdev, names[i]);
		if (IS_ERR(link->port[i]))
			return PTR_ERR(link->port[i]);
	}
	return 0;
}

static int bte_gpio_get(struct device *dev, const char *name, enum gpiod_flags flags, bool needed,
			struct gpio_desc **line)
{
	*line = (needed ? devm_gpiod_get : devm_gpiod_get_optional)(dev, name, flags);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "cannot get %s-gpios\n", name);
	return 0;
}

static int bte_gpio_init(struct bte_parallel *link, struct device *dev)
{
	int ret;

	link->lines = devm_gpiod_get_array(dev, "db", GPIOD_IN);
	if (IS_ERR(link->lines))
		return dev_err_probe(dev, PTR_ERR(link->lines), "cannot get db-gpios\n");
	if (link->lines->ndescs != 8 && link->lines->ndescs != 16)
		return dev_err_probe(dev, -EINVAL, "db-gpios has %u lines, not 8 or 16\n",
				     link->lines->ndescs);
	link->bus.wide = link->lines->ndescs == 16;

	ret = bte_gpio_get(dev, "cs", GPIOD_OUT_LOW, false, &link->select);
	ret = ret ?: bte_gpio_get(dev, "dc", GPIOD_OUT_LOW, true, &link->address);
	ret = ret ?: bte_gpio_get(dev, "rw", GPIOD_OUT_LOW, false, &link->direction);
	if (ret)
		return ret;

	/* A 6800 bus has one strobe and a direction, an 8080 bus two strobes. */
	if (link->direction) {
		ret = bte_gpio_get(dev, "enable", GPIOD_OUT_LOW, true, &link->write_strobe);
		link->read_strobe = link->write_strobe;
		return ret;
	}
	ret = bte_gpio_get(dev, "wr", GPIOD_OUT_LOW, true, &link->write_strobe) ?:
	      bte_gpio_get(dev, "rd", GPIOD_OUT_LOW, false, &link->read_strobe);
	link->bus.write_only = !link->read_strobe;
	return ret;
}

int bte_parallel_probe(struct platform_device *pdev)
{
	const struct bte_chip *chip = device_get_match_data(&pdev->dev);
	int irq = platform_get_irq_optional(pdev, 0), ret;
	struct device *dev = &pdev->dev;
	struct bte_parallel *link;

	if (!chip)
		return -ENODEV;
	if (irq < 0 && irq != -ENXIO)
		return dev_err_probe(dev, irq, "cannot get the interrupt\n");

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;
	bte_bus_init(&link->bus, dev, &bte_parallel_funcs, chip->protocol);

	if (device_property_present(dev, "db-gpios"))
		ret = bte_gpio_init(link, dev);
	else
		ret = bte_mapped_init(link, pdev);
	ret = ret ?: bte_gpio_get(dev, "wait", GPIOD_IN, false, &link->wait);
	ret = ret ?: bte_vendor_u32(&link->bus, "bus-cycle-ns", &link->cycle_ns);

	return ret ?: bte_probe(&link->bus, chip, max(irq, 0));
}
