// SPDX-License-Identifier: GPL-2.0
/* Each way to get SUBMIT, READ and SURFACE_CREATE wrong, with all else right. */
#include <stddef.h>
#include <sys/mman.h>

#include "../lib/selftest.h"
#include "client.h"

#define SIDE 8

static const struct rect corner = { 0, 0, 2 * SIDE, 2 * SIDE };

/* A list of good ops, any of which would leave its mark on the black surface. */
enum { FIRST, FILL, COPY, UPLOAD, OP_COUNT };

FIXTURE(refused) {
	struct client client;
	struct surface surface;
	unsigned int width, height;
	struct drm_bte_op ops[OP_COUNT];
	struct drm_bte_submit submit;
	struct drm_bte_read read;
	struct drm_bte_surface_create create;
	/* A white page, and then one that cannot be touched. */
	uint8_t *page, *hole;
};

FIXTURE_SETUP(refused)
{
	size_t page_size = getpagesize();
	struct drm_bte_op square = { .x = 1, .y = 1, .width = SIDE, .height = SIDE };
	uint32_t pitch;

	ASSERT_EQ(0, client_open(&self->client));
	ASSERT_EQ(0, surface_create_cheapest(&self->client, &self->surface));
	self->width = self->surface.expected->width;
	self->height = self->surface.expected->height;
	pitch = SIDE * pixel_bytes(self->client.format);

	self->page = mmap(NULL, 2 * page_size, PROT_READ | PROT_WRITE,
			  MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	ASSERT_NE(MAP_FAILED, self->page);
	self->hole = self->page + page_size;
	memset(self->page, 0xff, page_size);
	ASSERT_EQ(0, mprotect(self->hole, page_size, PROT_NONE));

	square.dst = self->surface.handle;
	for (int i = 0; i < OP_COUNT; i++)
		self->ops[i] = square;
	self->ops[FILL].type = DRM_BTE_OP_FILL;
	self->ops[FILL].color = 0xffffff;
	self->ops[FIRST] = self->ops[FILL];
	self->ops[COPY].type = DRM_BTE_OP_COPY;
	self->ops[COPY].src = self->surface.handle;
	self->ops[COPY].rop = DRM_BTE_ROP_SET;
	self->ops[UPLOAD].type = DRM_BTE_OP_UPLOAD;
	self->ops[UPLOAD].data = (uintptr_t)self->page;
	self->ops[UPLOAD].pitch = pitch;

	self->submit = submit_args(self->ops, OP_COUNT);
	self->read = (struct drm_bte_read){
		.handle = self->surface.handle,
		.width = SIDE,
		.height = SIDE,
		.data = (uintptr_t)self->page,
		.pitch = pitch,
	};
	self->create = (struct drm_bte_surface_create){ SIDE, SIDE, self->client.format };
}

/* Whatever was refused, nothing has been drawn. */
FIXTURE_TEARDOWN(refused)
{
	EXPECT_EQ(0, client_draw(&self->client, NULL, 0));
	if (client_can_see(&self->client))
		EXPECT_TRUE(surface_is_right(&self->client, &self->surface, corner));
	client_close(&self->client);
}

static bool submit_fails(const struct client *client, struct drm_bte_submit args, int error,
			 uint32_t refusal, uint32_t op)
{
	int ret = client_ioctl(client, DRM_IOCTL_BTE_SUBMIT, &args);

	if (ret == -error && args.refusal == refusal && args.refused_op == op && args.fence_fd < 1)
		return true;
	printf("# got errno %d, refusal %u, op %d, fence %d; expected %d, %u, %d\n", -ret,
	       args.refusal, (int)args.refused_op, args.fence_fd, error, refusal, (int)op);
	return false;
}

#define EXPECT_REFUSAL(error, refusal, op) \
	EXPECT_TRUE(submit_fails(&self->client, self->submit, error, \
				 DRM_BTE_REFUSED_##refusal, op))

/* Tries the list with one op replaced. */
static bool op_fails(struct _test_data_refused *self, int index, struct drm_bte_op op, int error,
		     uint32_t refusal)
{
	struct drm_bte_op ops[OP_COUNT];

	memcpy(ops, self->ops, sizeof(ops));
	ops[index] = op;
	return submit_fails(&self->client, submit_args(ops, OP_COUNT), error, refusal, index);
}

static bool field_fails(struct _test_data_refused *self, int index, size_t offset, uint32_t value,
			int error, uint32_t refusal)
{
	struct drm_bte_op op = self->ops[index];

	memcpy((char *)&op + offset, &value, sizeof(value));
	return op_fails(self, index, op, error, refusal);
}

#define EXPECT_BAD_FIELD(index, field, value, error, refusal) \
	EXPECT_TRUE(field_fails(self, index, offsetof(struct drm_bte_op, field), value, error, \
				DRM_BTE_REFUSED_##refusal))

TEST_F(refused, but_not_the_good_list)
{
	ASSERT_EQ(0, client_draw(&self->client, self->ops, OP_COUNT));
	picture_fill(self->surface.expected, (struct rect){ 1, 1, SIDE, SIDE }, 0xffffff);
	if (client_can_read(&self->client))
		EXPECT_EQ(0, client_ioctl(&self->client, DRM_IOCTL_BTE_READ, &self->read));
}

TEST_F(refused, unknown_op)
{
	static const uint32_t types[] = { 0, 63, 64, 64 + DRM_BTE_OP_FILL, UINT32_MAX };

	for (unsigned int i = 0; i < ARRAY_SIZE(types); i++)
		EXPECT_BAD_FIELD(FILL, type, types[i], EINVAL, TYPE);
}

TEST_F(refused, op_that_get_info_leaves_out)
{
	for (uint32_t type = 1; type < 64; type++) {
		struct drm_bte_submit args = self->submit;
		int ret;

		if (self->client.info.ops >> type & 1)
			continue;
		self->ops[FILL].type = type;
		ret = client_ioctl(&self->client, DRM_IOCTL_BTE_SUBMIT, &args);
		EXPECT_EQ(FILL, args.refused_op);
		EXPECT_EQ(args.refusal == DRM_BTE_REFUSED_TYPE ? -EINVAL : -EOPNOTSUPP, ret);
	}
}

TEST_F(refused, unknown_op_flag)
{
	for (int op = FILL; op < OP_COUNT; op++)
		EXPECT_BAD_FIELD(op, flags, 1u << 31, EINVAL, FLAGS);
}

TEST_F(refused, unknown_submit_flag)
{
	self->submit.flags |= 1u << 31;
	EXPECT_REFUSAL(EINVAL, FLAGS, DRM_BTE_INDEX_NONE);
}

TEST_F(refused, unused_field)
{
	for (int op = FILL; op < OP_COUNT; op++)
		EXPECT_BAD_FIELD(op, pad, 1, EINVAL, UNUSED);
	EXPECT_BAD_FIELD(FILL, src, self->surface.handle, EINVAL, UNUSED);
	EXPECT_BAD_FIELD(FILL, src_x, 1, EINVAL, UNUSED);
	EXPECT_BAD_FIELD(FILL, rop, 1, EINVAL, UNUSED);
	EXPECT_BAD_FIELD(FILL, data, 1, EINVAL, UNUSED);
	EXPECT_BAD_FIELD(COPY, color, 1, EINVAL, UNUSED);
	EXPECT_BAD_FIELD(COPY, pitch, 1, EINVAL, UNUSED);
	EXPECT_BAD_FIELD(UPLOAD, src_y, 1, EINVAL, UNUSED);
	EXPECT_BAD_FIELD(UPLOAD, color, 1, EINVAL, UNUSED);
}

TEST_F(refused, bytes_beyond_a_known_op)
{
	struct {
		struct drm_bte_op op;
		uint64_t more;
	} ops[] = { { self->ops[FIRST], 0 }, { self->ops[FILL], 1ULL << 63 } };

	self->submit = submit_args(&ops[0].op, 2);
	self->submit.op_stride = sizeof(ops[0]);
	EXPECT_REFUSAL(EINVAL, UNUSED, 1);
}

TEST_F(refused, short_stride)
{
	self->submit.op_stride = 0;
	EXPECT_REFUSAL(EINVAL, VALUE, DRM_BTE_INDEX_NONE);
	self->submit.op_stride = offsetof(struct drm_bte_op, data);
	EXPECT_REFUSAL(EINVAL, VALUE, DRM_BTE_INDEX_NONE);
}

TEST_F(refused, handle_of_nothing)
{
	for (int op = FILL; op < OP_COUNT; op++) {
		EXPECT_BAD_FIELD(op, dst, 0, ENOENT, HANDLE);
		EXPECT_BAD_FIELD(op, dst, 1000, ENOENT, HANDLE);
	}
	EXPECT_BAD_FIELD(COPY, src, 0, ENOENT, HANDLE);
	EXPECT_BAD_FIELD(COPY, src, UINT32_MAX, ENOENT, HANDLE);
}

TEST_F(refused, handle_of_a_dumb_buffer)
{
	struct kms_buffer buffer;

	ASSERT_EQ(0, kms_buffer_create(&self->client.kms, &buffer, 64, 64, DRM_FORMAT_XRGB8888));
	EXPECT_BAD_FIELD(FILL, dst, buffer.handle, ENOENT, HANDLE);
	EXPECT_BAD_FIELD(COPY, src, buffer.handle, ENOENT, HANDLE);
	self->read.handle = buffer.handle;
	if (client_can_read(&self->client))
		EXPECT_EQ(-ENOENT, client_ioctl(&self->client, DRM_IOCTL_BTE_READ, &self->read));
}

TEST_F(refused, handle_of_another_file)
{
	struct client other;

	ASSERT_EQ(0, client_open(&other));
	EXPECT_TRUE(submit_fails(&other, self->submit, ENOENT, DRM_BTE_REFUSED_HANDLE, FIRST));
	if (client_can_read(&other))
		EXPECT_EQ(-ENOENT, client_ioctl(&other, DRM_IOCTL_BTE_READ, &self->read));
	client_close(&other);
}

TEST_F(refused, rectangle_one_pixel_outside)
{
	for (int op = FILL; op < OP_COUNT; op++) {
		EXPECT_BAD_FIELD(op, x, self->width - SIDE + 1, EINVAL, BOUNDS);
		EXPECT_BAD_FIELD(op, y, self->height - SIDE + 1, EINVAL, BOUNDS);
		EXPECT_BAD_FIELD(op, height, self->height, EINVAL, BOUNDS);
	}
	EXPECT_BAD_FIELD(FILL, width, self->width, EINVAL, BOUNDS);
	EXPECT_BAD_FIELD(COPY, src_x, self->width - SIDE + 1, EINVAL, BOUNDS);
	EXPECT_BAD_FIELD(COPY, src_y, self->height - SIDE + 1, EINVAL, BOUNDS);
}

TEST_F(refused, empty_rectangle_outside)
{
	self->ops[FILL].width = 0;
	EXPECT_BAD_FIELD(FILL, x, self->width + 1, EINVAL, BOUNDS);
}

/* Each of these would fit if a sum wrapped, or were cut to 16 bits or signed. */
TEST_F(refused, overflowing_size)
{
	static const uint32_t huge[] = { UINT32_MAX, 1u << 31, 0x10001 };

	for (unsigned int i = 0; i < ARRAY_SIZE(huge); i++) {
		for (int op = FILL; op < OP_COUNT; op++) {
			EXPECT_BAD_FIELD(op, x, huge[i], EINVAL, BOUNDS);
			EXPECT_BAD_FIELD(op, y, huge[i], EINVAL, BOUNDS);
			EXPECT_BAD_FIELD(op, width, huge[i], EINVAL, BOUNDS);
			EXPECT_BAD_FIELD(op, height, huge[i], EINVAL, BOUNDS);
		}
		EXPECT_BAD_FIELD(COPY, src_x, huge[i], EINVAL, BOUNDS);
		EXPECT_BAD_FIELD(COPY, src_y, huge[i], EINVAL, BOUNDS);
	}
}

TEST_F(refused, copy_between_formats)
{
	struct surface other;

	if (!self->client.info.formats[1])
		SKIP(return, "the chip has one format");
	if (surface_create(&self->client, &other, SIDE, SIDE, self->client.info.formats[1]) ==
	    -ENOSPC)
		SKIP(return, NEEDS_RAM);
	EXPECT_BAD_FIELD(COPY, src, other.handle, EINVAL, FORMAT);
}

TEST_F(refused, value_out_of_range)
{
	EXPECT_BAD_FIELD(FILL, color, 0x1000000, EINVAL, VALUE);
	EXPECT_BAD_FIELD(COPY, rop, 16, EINVAL, VALUE);
	EXPECT_BAD_FIELD(UPLOAD, pitch, self->ops[UPLOAD].pitch - 1, EINVAL, VALUE);
}

TEST_F(refused, bad_pointer_to_data)
{
	struct drm_bte_op op = self->ops[UPLOAD];
	const uint64_t pointers[] = {
		0, (uintptr_t)self->hole, (uintptr_t)self->hole - SIDE * op.pitch + 1,
		UINT64_MAX - 7,
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(pointers); i++) {
		op.data = pointers[i];
		EXPECT_TRUE(op_fails(self, UPLOAD, op, EFAULT, DRM_BTE_REFUSED_POINTER));
	}
}

TEST_F(refused, bad_pointer_to_ops)
{
	struct drm_bte_op *last = (struct drm_bte_op *)self->hole - 1;
	const struct drm_bte_op *lists[] = { NULL, last };

	*last = self->ops[FIRST];
	for (unsigned int i = 0; i < ARRAY_SIZE(lists); i++) {
		struct drm_bte_submit args = submit_args(lists[i], 2);

		EXPECT_EQ(-EFAULT, client_ioctl(&self->client, DRM_IOCTL_BTE_SUBMIT, &args));
		EXPECT_EQ(DRM_BTE_REFUSED_POINTER, args.refusal);
	}
	EXPECT_EQ(-EFAULT, client_ioctl(&self->client, DRM_IOCTL_BTE_SUBMIT, self->hole));
}

TEST_F(refused, too_many_ops)
{
	unsigned int count = self->client.info.max_ops + 1;
	struct drm_bte_op *ops = calloc(count, sizeof(*ops));

	for (unsigned int i = 0; i < count; i++)
		ops[i] = self->ops[FILL];
	self->submit = submit_args(ops, count);
	EXPECT_REFUSAL(E2BIG, TOO_BIG, DRM_BTE_INDEX_NONE);
	self->submit.op_count = UINT32_MAX;
	EXPECT_REFUSAL(E2BIG, TOO_BIG, DRM_BTE_INDEX_NONE);
}

TEST_F(refused, too_many_bytes)
{
	struct client *client = &self->client;
	struct rng rng = rng_seed(1);
	struct drm_bte_op op, *ops;
	unsigned int count;

	surface_destroy(client, &self->surface);
	ASSERT_EQ(0, surface_create_screen(client, &self->surface));
	op = op_upload_noise(&self->surface, picture_rect(self->surface.expected), 0, &rng);
	picture_fill(self->surface.expected, picture_rect(self->surface.expected), 0);

	count = client->info.max_bytes / (op.pitch * op.height) + 1;
	ops = calloc(count, sizeof(*ops));
	for (unsigned int i = 0; i < count; i++)
		ops[i] = op;
	self->submit = submit_args(ops, count);
	EXPECT_EQ(-E2BIG, client_ioctl(client, DRM_IOCTL_BTE_SUBMIT, &self->submit));
	EXPECT_EQ(DRM_BTE_REFUSED_TOO_BIG, self->submit.refusal);
}

static int try_with(const struct client *client, unsigned long request, void *args,
		    uint32_t *field, uint32_t value)
{
	uint32_t good = *field;
	int ret;

	*field = value;
	ret = -client_ioctl(client, request, args);
	*field = good;
	return ret;
}

#define read_with(field, value) \
	try_with(&self->client, DRM_IOCTL_BTE_READ, &self->read, &self->read.field, value)
#define create_with(field, value) \
	try_with(&self->client, DRM_IOCTL_BTE_SURFACE_CREATE, &self->create, \
		 &self->create.field, value)

TEST_F(refused, bad_read)
{
	if (!client_can_read(&self->client)) {
		EXPECT_EQ(EOPNOTSUPP, read_with(flags, 0));
		return;
	}
	EXPECT_EQ(ENOENT, read_with(handle, 0));
	EXPECT_EQ(EINVAL, read_with(flags, 1u << 31));
	EXPECT_EQ(EINVAL, read_with(pad, 1));
	EXPECT_EQ(EINVAL, read_with(x, self->width - SIDE + 1));
	EXPECT_EQ(EINVAL, read_with(y, self->height - SIDE + 1));
	EXPECT_EQ(EINVAL, read_with(x, UINT32_MAX));
	EXPECT_EQ(EINVAL, read_with(height, UINT32_MAX));
	EXPECT_EQ(EINVAL, read_with(pitch, self->read.pitch - 1));
	/* The surface is black, so any pixel that was fetched would show. */
	EXPECT_EQ(NULL, memchr(self->page, 0, self->hole - self->page));

	self->read.data = (uintptr_t)self->hole - SIDE * self->read.pitch + 1;
	EXPECT_EQ(EFAULT, read_with(flags, 0));
}

TEST_F(refused, bad_surface)
{
	const struct drm_bte_info *info = &self->client.info;
	uint32_t ram_free = client_ram_free(&self->client);

	EXPECT_EQ(EINVAL, create_with(width, 0));
	EXPECT_EQ(EINVAL, create_with(height, 0));
	EXPECT_EQ(EINVAL, create_with(width, info->max_width + 1));
	EXPECT_EQ(EINVAL, create_with(height, info->max_height + 1));
	EXPECT_EQ(EINVAL, create_with(width, 1u << 31));
	EXPECT_EQ(EINVAL, create_with(height, UINT32_MAX));
	EXPECT_EQ(EINVAL, create_with(flags, 1u << 31));
	EXPECT_EQ(EOPNOTSUPP, create_with(format, DRM_FORMAT_NV12));
	EXPECT_EQ(EOPNOTSUPP, create_with(format, 0));
	EXPECT_EQ(ram_free, client_ram_free(&self->client));
}

TEST_HARNESS_MAIN
