// SPDX-License-Identifier: GPL-2.0
/* The address space: the controller's registers, and the RAM that it scans out. */
#include <linux/device.h>
#include <linux/ioport.h>
#include <linux/logic_iomem.h>
#include <linux/mm.h>
#include <linux/of_address.h>
#include <linux/platform_device.h>

#include "soc.h"

/* As in boards/chips/at91.dtsi. */
#define FIXED_FB	0x23c00000
#define FIXED_FB_BYTES	0x400000

static struct resource registers, fixed_memory;
static struct tft_sim *controller;

/* A buffer that has been freed counts as absent, to catch its being scanned out. */
bool at91_sim_dma_read(void *data, u64 address, void *to, size_t bytes)
{
	unsigned long pfn;

	for (pfn = PHYS_PFN(address); pfn <= PHYS_PFN(address + bytes - 1); pfn++)
		if (!pfn_valid(pfn) || PageReserved(pfn_to_page(pfn)) ||
		    is_free_buddy_page(pfn_to_page(pfn)))
			return false;
	memcpy(to, __va(address), bytes);
	return true;
}

static struct sim_chip *begin_access(int size)
{
	struct sim_chip *chip = tft_sim_lock(controller);

	chip->stats.bus_frames++;
	chip->stats.bus_bytes += size;
	return chip;
}

static unsigned long register_read(void *data, unsigned int offset, int size)
{
	struct sim_chip *chip = begin_access(size);
	u32 value = chip->model->mmio_read(chip, offset, size);

	tft_sim_unlock(controller);
	return value;
}

static void register_write(void *data, unsigned int offset, int size, unsigned long value)
{
	struct sim_chip *chip = begin_access(size);

	chip->model->mmio_write(chip, offset, size, value);
	tft_sim_unlock(controller);
}

static long map_registers(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
			  void **data)
{
	static const struct logic_iomem_ops register_ops = {
		.read = register_read,
		.write = register_write,
	};

	*ops = &register_ops;
	return offset;
}

int at91_sim_trap_registers(struct tft_sim *sim, struct platform_device *lcdc)
{
	static const struct logic_iomem_region_ops region_ops = { .map = map_registers };

	controller = sim;
	return of_address_to_resource(lcdc->dev.of_node, 0, &registers) ?:
	       logic_iomem_add_region(&registers, &region_ops);
}

static void ram_copy_from(void *ram, void *to, unsigned int offset, int size)
{
	memcpy(to, ram + offset, size);
}

static void ram_copy_to(void *ram, unsigned int offset, const void *from, int size)
{
	memcpy(ram + offset, from, size);
}

static void ram_set(void *ram, unsigned int offset, u8 value, int size)
{
	memset(ram + offset, value, size);
}

static unsigned long ram_read(void *ram, unsigned int offset, int size)
{
	unsigned long value = 0;

	ram_copy_from(ram, &value, offset, size);
	return value;
}

static void ram_write(void *ram, unsigned int offset, int size, unsigned long value)
{
	ram_copy_to(ram, offset, &value, size);
}

/* User-Mode Linux can ioremap() only what is trapped, so RAM takes this detour. */
static long map_ram(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
		    void **data)
{
	static const struct logic_iomem_ops ram_ops = {
		.read = ram_read,
		.write = ram_write,
		.set = ram_set,
		.copy_from = ram_copy_from,
		.copy_to = ram_copy_to,
	};

	*ops = &ram_ops;
	*data = __va(fixed_memory.start);
	return offset;
}

/* Ramps of red and green under blue squares, as 16-bit pixels: any shift shows. */
static void paint_splash(struct device *dev, u16 *pixels, size_t count)
{
	u32 width = 240;
	size_t i;

	of_property_read_u32(dev->of_node, "sim,panel-size", &width);
	width = max(width, 1U);
	for (i = 0; i < count; i++) {
		u32 x = i % width, y = i / width;

		pixels[i] = x * 32 / width | (y / 10 % 32) << 5 | ((x ^ y) & 16 ? 31 << 10 : 0);
	}
}

/* Moves the address in cell @index of a property, if it is in the fixed frame buffer. */
static void relocate(struct device_node *node, const char *name, unsigned int index)
{
	struct property *property = of_find_property(node, name, NULL);
	__be32 *cells;
	u32 offset;

	if (!property || property->length < (index + 1) * sizeof(*cells))
		return;
	cells = property->value;
	offset = be32_to_cpu(cells[index]) - FIXED_FB;
	if (offset < FIXED_FB_BYTES)
		cells[index] = cpu_to_be32(fixed_memory.start + offset);
}

/* Some RAM shares its address with a window of UML's PCI host; pass over that. */
static void *allocate_trappable(void)
{
	static const struct logic_iomem_region_ops region_ops = { .map = map_ram };
	struct page *page, *next;
	LIST_HEAD(passed_over);
	void *ram;

	while ((ram = alloc_pages_exact(FIXED_FB_BYTES, GFP_KERNEL))) {
		fixed_memory = DEFINE_RES_MEM_NAMED(__pa(ram), FIXED_FB_BYTES, "frame buffer");
		if (!logic_iomem_add_region(&fixed_memory, &region_ops))
			break;
		list_add(&virt_to_page(ram)->lru, &passed_over);
	}
	list_for_each_entry_safe(page, next, &passed_over, lru) {
		list_del(&page->lru);
		free_pages_exact(page_address(page), FIXED_FB_BYTES);
	}
	return ram;
}

/*
 * No address is RAM in every run: User-Mode Linux has a hole whose size the host
 * picks at random. So, like a boot loader, find memory and tell the device tree.
 */
int at91_sim_add_fixed_memory(struct device *dev, struct platform_device *lcdc)
{
	struct resource *second = platform_get_resource(lcdc, IORESOURCE_MEM, 1);
	void *ram = allocate_trappable();

	if (!ram)
		return -ENOMEM;
	paint_splash(dev, ram, FIXED_FB_BYTES / sizeof(u16));
	relocate(dev->of_node, "sim,boot-base", 0);
	relocate(lcdc->dev.of_node, "reg", 2);
	return second ? of_address_to_resource(lcdc->dev.of_node, 1, second) : 0;
}
