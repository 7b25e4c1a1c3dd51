// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "../lib/model.h"
#include "../lib/pixel.h"
#include "board.h"

#define UNDER_WAY_US	10000

static int open_match(int flags, const char *format, va_list arguments)
{
	char pattern[PATH_MAX];
	glob_t found;
	int fd;

	vsnprintf(pattern, sizeof(pattern), format, arguments);
	if (glob(pattern, 0, NULL, &found))
		return -ENOENT;
	fd = open(found.gl_pathv[0], flags | O_CLOEXEC);
	if (fd < 0)
		fd = -errno;
	globfree(&found);
	return fd;
}

int file_open(int flags, const char *path, ...)
{
	va_list arguments;
	int fd;

	va_start(arguments, path);
	fd = open_match(flags, path, arguments);
	va_end(arguments);
	return fd;
}

const char *file_text(const char *path, ...)
{
	static char text[1024];
	va_list arguments;
	ssize_t length;
	int fd;

	va_start(arguments, path);
	fd = open_match(O_RDONLY, path, arguments);
	va_end(arguments);

	length = read(fd, text, sizeof(text) - 1);
	text[length > 0 ? length - (text[length - 1] == '\n') : 0] = '\0';
	close(fd);
	return text;
}

int file_put(const char *text, const char *path, ...)
{
	va_list arguments;
	int fd, ret;

	va_start(arguments, path);
	fd = open_match(O_WRONLY, path, arguments);
	va_end(arguments);
	if (fd < 0)
		return fd;

	ret = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);
	return ret;
}

const char *decimal(long number)
{
	static char text[24];

	snprintf(text, sizeof(text), "%ld", number);
	return text;
}

long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000L + now.tv_nsec / 1000;
}

bool board_has(const struct board *board, const char *property)
{
	return !close(file_open(O_RDONLY, "%s/of_node/%s", board->device, property));
}

static void read_keymap(struct board *board)
{
	int fd = file_open(O_RDONLY, "%s/of_node/linux,keymap", board->device);
	uint32_t cell;

	while (board->key_count < MAX_KEYS && read(fd, &cell, sizeof(cell)) == sizeof(cell)) {
		cell = be32toh(cell);
		board->keys[board->key_count++] =
			(struct key){ cell >> 24, cell >> 16 & 0xff, cell & 0xffff };
	}
	close(fd);
}

bool board_open(struct board *board)
{
	struct kms *kms = &board->client.kms;
	struct rng rng = rng_seed(1);

	*board = (struct board){ };
	if (client_open(&board->client))
		return false;
	board->device = kms_device_path(kms->fd);
	board->ra8875 = !strcmp(board->client.info.chip, "ra8875");
	read_keymap(board);

	board->picture = picture_new(kms->width, kms->height);
	picture_test_card(board->picture, &rng);
	if (kms_buffer_create(kms, &board->buffer, kms->width, kms->height, DRM_FORMAT_XRGB8888))
		return false;
	kms_buffer_draw(&board->buffer, board->picture);
	return !kms_show(kms, board->buffer.fb);
}

void board_close(struct board *board)
{
	client_close(&board->client);
	free(board->picture);
	free(board->device);
}

bool board_shows_picture(const struct board *board)
{
	return model_shows(board->picture, board->client.mask);
}

int board_set_active(const struct board *board, bool active)
{
	return kms_commit_property(&board->client.kms, board->client.kms.crtc, "ACTIVE", active);
}

int board_start_frame(struct board *board)
{
	struct rng rng = rng_seed(2);
	int ret;

	picture_noise(board->picture, picture_rect(board->picture), &rng);
	kms_buffer_draw(&board->buffer, board->picture);
	ret = kms_flip(&board->client.kms, board->buffer.fb);
	usleep(UNDER_WAY_US);
	return ret;
}

bool board_frame_pending(const struct board *board)
{
	struct pollfd card = { .fd = board->client.kms.fd, .events = POLLIN };

	return !poll(&card, 1, 0);
}
