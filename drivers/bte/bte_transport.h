/* SPDX-License-Identifier: GPL-2.0 */
/* What the transports share with the rest of the core. */
#ifndef BTE_TRANSPORT_H
#define BTE_TRANSPORT_H

#include "bte_chip.h"

struct i2c_client;
struct platform_device;
struct spi_device;

/* The largest item of a stream. */
#define BTE_MAX_UNIT	3

/* Whether items of @unit bytes go over 8 data lines, or fewer, in reverse. */
static inline bool bte_bus_swaps(struct bte_bus *bus, unsigned int unit)
{
	return unit == 2 && bus->protocol->high_byte_first;
}

void bte_bus_init(struct bte_bus *bus, struct device *dev, const struct bte_bus_funcs *funcs,
		  const struct bte_protocol *protocol);
void bte_link_fail(struct bte_bus *bus, int error);
void bte_bus_copy_items(struct bte_bus *bus, u8 *to, const u8 *from, size_t len, unsigned int unit);

int bte_i2c_probe(struct i2c_client *even);
int bte_parallel_probe(struct platform_device *pdev);
int bte_spi_probe(struct spi_device *spi);

/* bte_drv.c and bte_sysfs.c */
extern const struct attribute_group *bte_groups[];
extern const struct dev_pm_ops bte_pm_ops;
int bte_probe(struct bte_bus *bus, const struct bte_chip *chip, int irq);
void bte_shutdown(struct device *dev);

#endif
