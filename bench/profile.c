// SPDX-License-Identifier: GPL-2.0
/*
 * Runs a workload through the driver's pixel conversion and the planner, on the
 * host. Under callgrind, --toggle-collect=measured_update counts just those.
 */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "../drivers/bte/bte_convert.h"
#include "../selftests/planner/chip.h"
#include "workloads/workload.h"

void measured_update(struct bte_plan *plan, const struct workload *load, int cpp);

static int count_op(void *context, const struct bte_op *op)
{
	struct chip_counts *counts = context;

	counts->ops[op->type]++;
	counts->pixels[op->type] += op->width * op->height;
	return 0;
}

static int count_show(void *context, const struct bte_pos *image)
{
	struct chip_counts *counts = context;

	counts->shows++;
	return 0;
}

static __always_inline void update(struct bte_plan *plan, const struct workload *load, int cpp)
{
	const struct canvas *screen = &load->screen;
	struct bte_source source = {
		.origin = (const u8 *)screen->pixels,
		.x_step = sizeof(*screen->pixels),
		.y_step = screen->width * sizeof(*screen->pixels),
		.cpp = sizeof(*screen->pixels),
	};
	struct area damage = load->damage;
	size_t pitch = screen->width * cpp;

	bte_convert_rows(bte_plan_frame(plan) + damage.y * pitch + damage.x * cpp, pitch, cpp,
			 &source, damage.x, damage.y, damage.width, damage.height);
	bte_plan_damage(plan, damage.x, damage.y, damage.x + damage.width,
			damage.y + damage.height);
	bte_plan_prepare(plan, false);
	bte_plan_send(plan);
}

void measured_update(struct bte_plan *plan, const struct workload *load, int cpp)
{
	update(plan, load, cpp);
}

int main(int argc, char **argv)
{
	static const char *const names[] = { "fill", "copy", "upload", "read", "expand",
					     "expand_transparent" };
	unsigned long damaged = 0, updates = 0;
	int width, height, cpp;
	struct workload load;
	struct chip chip;

	if (argc != 4 || sscanf(argv[2], "%dx%dx%d", &width, &height, &cpp) != 3 ||
	    width < 320 || width > 4096 || height < 240 || height > 4096 || cpp < 1 || cpp > 3 ||
	    (strcmp(argv[3], "linear") && strcmp(argv[3], "layered")))
		errx(2, "usage: SCENE|RECORDING WIDTHxHEIGHTxBYTES linear|layered");

	chip = (strcmp(argv[3], "linear") ? chip_layered : chip_linear)(width, height, cpp);
	chip.config.caps = &chip.caps;
	chip.config.costs = &chip.costs;
	chip.config.draw = count_op;
	chip.config.show = count_show;
	chip.config.context = &chip.counts;
	chip.plan = bte_plan_init(calloc(1, bte_plan_size(&chip.config)), &chip.config);

	workload_open(&load, argv[1], width, height);
	while (workload_next(&load)) {
		if (load.warm_up) {
			update(chip.plan, &load, cpp);
			chip.counts = (struct chip_counts){};
			continue;
		}
		measured_update(chip.plan, &load, cpp);
		damaged += load.damage.width * load.damage.height;
		updates++;
	}

	printf("updates %lu\ndamaged_pixels %lu\nshows %lu\n", updates, damaged, chip.counts.shows);
	printf("frame_bytes %d\nbytes_with_cache %zu\n", width * height * cpp,
	       bte_plan_size(&chip.config));
	chip.config.cache_bytes = 0;
	printf("bytes_without_cache %zu\n", bte_plan_size(&chip.config));
	for (size_t type = 0; type < sizeof(names) / sizeof(*names); type++)
		printf("%s_ops %lu\n%s_pixels %lu\n", names[type], chip.counts.ops[type],
		       names[type], chip.counts.pixels[type]);
	return 0;
}
