// SPDX-License-Identifier: GPL-2.0
/*
 * Calls the driver's ioctls with good arguments, and with good ones of which a
 * few words are changed. TFT_CALLS says how often, and TFT_SEED which.
 *
 * The master's picture and a neighbour's surfaces must come through unchanged,
 * every answer must be one that bte_drm.h allows, and the rig must see neither a
 * kernel warning nor a violation of the chip's rules.
 */
#include <stddef.h>
#include <sys/mman.h>

#include "../lib/selftest.h"
#include "studio.h"

#define WIDTH		36
#define HEIGHT		33
#define MAX_LIST	3
#define SPARES		4
#define READ_ROOM	0x100000
#define CHECK_EVERY	20000

struct fuzzer {
	struct studio studio;
	uint32_t spares[SPARES];
	/* Room for READ, with a page after it that cannot be touched. */
	uint8_t *room;
	unsigned long drawn[OP_TYPES];
	unsigned long refusals[DRM_BTE_REFUSED_OVERLAP + 1];
};

static uint32_t pick(struct fuzzer *fuzzer, uint32_t low, uint32_t high)
{
	return rng_range(&fuzzer->studio.rng, low, high);
}

static uint32_t odd_value(struct fuzzer *fuzzer, uint32_t old)
{
	static const uint32_t edges[] = {
		0, 8, 16, 24, 32, 64, 256, WIDTH, HEIGHT, 1024, 4096, 8188, 8192, 1 << 16, 1 << 24,
		1u << 31,
	};

	switch (pick(fuzzer, 0, 5)) {
	case 0:
		return old + pick(fuzzer, 0, 4) - 2;
	case 1:
		return old ^ 1u << pick(fuzzer, 0, 31);
	case 2:
		return pick(fuzzer, 0, OP_TYPES);
	case 3:
		return rng_next(&fuzzer->studio.rng);
	default:
		return edges[pick(fuzzer, 0, ARRAY_SIZE(edges) - 1)] + pick(fuzzer, 0, 2) - 1;
	}
}

/* Mostly a word that is in use, as any other is refused at once. */
static void mutate(struct fuzzer *fuzzer, void *args, size_t size)
{
	uint32_t word;
	size_t at;

	do {
		at = 4 * pick(fuzzer, 0, size / 4 - 1);
		memcpy(&word, args + at, 4);
	} while (!word && pick(fuzzer, 0, 15));
	word = odd_value(fuzzer, word);
	memcpy(args + at, &word, 4);
}

static struct drm_bte_op any_op(struct fuzzer *fuzzer)
{
	uint32_t type;

	do
		type = pick(fuzzer, 1, OP_TYPES - 1);
	while (!can_make(&fuzzer->studio, type));
	return random_op(&fuzzer->studio, type);
}

static bool stays_inside(struct fuzzer *fuzzer, const struct drm_bte_op *op)
{
	const struct image *image = studio_image(&fuzzer->studio, op->dst);
	struct rect rect = op_bounds(op);

	return !image || ((uint64_t)rect.x + rect.width <= image->width &&
			  (uint64_t)rect.y + rect.height <= image->height);
}

static bool fuzz_submit(struct fuzzer *fuzzer)
{
	struct drm_bte_op ops[MAX_LIST + 1] = { };
	unsigned int count = pick(fuzzer, 1, MAX_LIST), bad = pick(fuzzer, 0, count - 1);
	unsigned int changes = pick(fuzzer, 0, 19) ? pick(fuzzer, 1, 3) : 0;
	struct drm_bte_submit args = submit_args(ops, count), sent;
	bool header = changes && !pick(fuzzer, 0, 15);
	int error;

	for (unsigned int i = 0; i < count; i++) {
		ops[i] = any_op(fuzzer);
		/* Texts share one array of codes, which suits only the last one's font. */
		if (ops[i].type == DRM_BTE_OP_TEXT)
			count = i + 1;
	}
	bad = MIN(bad, count - 1);
	args.op_count = count;
	args.flags = !pick(fuzzer, 0, 15);
	for (unsigned int i = 0; i < changes; i++)
		mutate(fuzzer, header ? (void *)&args : &ops[bad],
		       header ? offsetof(struct drm_bte_submit, fence_fd) : sizeof(*ops));

	sent = args;
	error = -client_ioctl(&fuzzer->studio.client, DRM_IOCTL_BTE_SUBMIT, &args);
	if (error != refusal_errno(args.refusal) || args.refusal >= ARRAY_SIZE(fuzzer->refusals) ||
	    (error || !sent.flags ? args.fence_fd >= 0 : args.fence_fd < 0))
		return false;
	fuzzer->refusals[args.refusal]++;
	if (error == EBUSY)
		return model_settle();
	if (error)
		return header || (changes && args.refused_op == bad);

	for (unsigned int i = 0; i < count && !header; i++) {
		if (!stays_inside(fuzzer, &ops[i]))
			return false;
		fuzzer->drawn[ops[i].type]++;
	}
	return args.fence_fd < 0 || !fence_finish(args.fence_fd);
}

static bool fuzz_read(struct fuzzer *fuzzer)
{
	struct drm_bte_op like = random_op(&fuzzer->studio, DRM_BTE_OP_UPLOAD);
	struct drm_bte_read args = { like.dst, 0, like.x, like.y, like.width, like.height };
	int error;

	/* Wherever the pixels go, it is the fuzzer's own room or the page after it. */
	mutate(fuzzer, &args, offsetof(struct drm_bte_read, data));
	args.data = (uintptr_t)fuzzer->room + READ_ROOM - pick(fuzzer, 0, 2 * WIDTH * HEIGHT * 3);
	args.pitch = like.pitch + pick(fuzzer, 0, 8) - 4;
	args.pitch %= getpagesize();
	args.pad = !pick(fuzzer, 0, 31);
	error = -client_ioctl(&fuzzer->studio.client, DRM_IOCTL_BTE_READ, &args);
	return !error || error == EINVAL || error == ENOENT || error == EFAULT ||
	       (error == EOPNOTSUPP && !client_can_read(&fuzzer->studio.client));
}

/* A changed handle in an op may name one of these, also just before it is closed. */
static bool fuzz_create(struct fuzzer *fuzzer)
{
	const struct client *client = &fuzzer->studio.client;
	uint32_t *spare = &fuzzer->spares[pick(fuzzer, 0, SPARES - 1)];
	struct drm_bte_surface_create args = { .format = client->info.formats[pick(fuzzer, 0, 5)] };
	int error;

	args.width = pick(fuzzer, 1, WIDTH);
	args.height = pick(fuzzer, 1, 8);
	if (pick(fuzzer, 0, 1))
		mutate(fuzzer, &args, sizeof(args));
	error = -client_ioctl(client, DRM_IOCTL_BTE_SURFACE_CREATE, &args);
	if (error)
		return error == EINVAL || error == EOPNOTSUPP || error == ENOSPC;

	if (*spare && drmCloseBufferHandle(client->kms.fd, *spare))
		return false;
	*spare = args.handle;
	return true;
}

/* Any of our ioctls and the next, with arguments of any size, or with none. */
static bool fuzz_request(struct fuzzer *fuzzer)
{
	unsigned int number = pick(fuzzer, 0, DRM_BTE_READ + 1), direction = pick(fuzzer, 0, 3);
	unsigned long request = _IOC(direction, DRM_IOCTL_BASE, DRM_COMMAND_BASE + number,
				     pick(fuzzer, 0, 256));
	uint8_t args[256] = { };
	int error = -client_ioctl(&fuzzer->studio.client, request,
				  pick(fuzzer, 0, 7) ? args : NULL);

	return !error || error == EINVAL || error == ENOENT || error == EFAULT || error == EBUSY ||
	       error == EOPNOTSUPP;
}

static bool fuzz_once(struct fuzzer *fuzzer)
{
	unsigned int choice = pick(fuzzer, 0, 99);

	if (choice < 90)
		return fuzz_submit(fuzzer);
	if (choice < 95)
		return fuzz_read(fuzzer);
	return choice < 97 ? fuzz_create(fuzzer) : fuzz_request(fuzzer);
}

static bool others_are_intact(struct studio *studio, const struct picture *card, uint32_t mask)
{
	const struct image *above = &studio->images[GUARD_ABOVE], *below = above + 2;

	return model_shows(card, mask) && image_is_right(studio, above, above->area) &&
	       image_is_right(studio, below, below->area);
}

TEST(ioctls)
{
	long calls = setting("TFT_CALLS", 4000);
	static struct fuzzer fuzzer;
	struct studio *studio = &fuzzer.studio;
	struct kms_buffer buffer;
	unsigned long drawn = 0;
	struct picture *card;
	struct client master;

	ASSERT_EQ(0, client_open(&master));
	if (!model_present() || !client_can_read(&master))
		SKIP(return, NEEDS_MODEL);
	ASSERT_EQ(0, studio_open(studio, WIDTH, HEIGHT, 0));
	card = picture_new(master.kms.width, master.kms.height);
	picture_test_card(card, &studio->rng);
	ASSERT_EQ(0, kms_buffer_create(&master.kms, &buffer, card->width, card->height,
				       DRM_FORMAT_XRGB8888));
	kms_buffer_draw(&buffer, card);
	ASSERT_EQ(0, kms_show(&master.kms, buffer.fb));

	fuzzer.room = mmap(NULL, 2 * READ_ROOM, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	ASSERT_EQ(0, mprotect(fuzzer.room, READ_ROOM, PROT_READ | PROT_WRITE));

	for (long call = 1; call <= calls; call++) {
		ASSERT_TRUE(fuzz_once(&fuzzer))
			TH_LOG("in call %ld, with errno %d", call, errno);
		if (call % CHECK_EVERY && call < calls)
			continue;
		ASSERT_TRUE(model_settle());
		ASSERT_TRUE(others_are_intact(studio, card, master.mask))
			TH_LOG("after call %ld", call);
	}

	/* It has got past the checks of every op, and into most of them. */
	for (uint32_t type = 1; type < OP_TYPES; type++) {
		EXPECT_EQ(can_make(studio, type), fuzzer.drawn[type] > 0);
		drawn += fuzzer.drawn[type];
	}
	for (uint32_t refusal = DRM_BTE_REFUSED_TYPE; refusal <= DRM_BTE_REFUSED_POINTER; refusal++)
		if (refusal != DRM_BTE_REFUSED_LOST && refusal != DRM_BTE_REFUSED_FORMAT)
			EXPECT_GT(fuzzer.refusals[refusal], 0);
	printf("# %ld calls: %lu lists accepted, with %lu ops\n", calls, fuzzer.refusals[0], drawn);
}

TEST_HARNESS_MAIN
