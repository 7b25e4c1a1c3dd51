// SPDX-License-Identifier: GPL-2.0
/* The device and the surface that the commands share. */
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xf86drm.h>

#include "btectl.h"

static const char *device_path;
static struct bte_device *device;
static struct bte_surface *canvas;
static bool canvas_shown;

void display_select(const char *path)
{
	if (device_path && strcmp(device_path, path))
		errx(EXIT_USAGE, "all commands share one display: give %s or %s", device_path,
		     path);
	device_path = path;
}

struct bte_device *display_find(void)
{
	if (!device)
		device = bte_open(device_path);
	must(!device && (device_path || errno != ENODEV));
	return device;
}

struct bte_device *display_device(void)
{
	must(!display_find());
	return device;
}

struct bte_rect display_rect(void)
{
	const struct drm_bte_info *info = bte_info(display_device());

	return (struct bte_rect){ 0, 0, info->screen_width, info->screen_height };
}

void display_require_inside(struct bte_rect rect)
{
	struct bte_rect screen = display_rect();

	if (rect.width > screen.width - rect.x || rect.height > screen.height - rect.y)
		errx(EXIT_FAILURE, "%dx%d+%d+%d is not inside the screen of %dx%d", rect.width,
		     rect.height, rect.x, rect.y, screen.width, screen.height);
}

static void print_process(int pid)
{
	char path[32], name[32] = "";
	FILE *file;

	snprintf(path, sizeof(path), "/proc/%d/comm", pid);
	file = fopen(path, "r");
	if (!file)
		return;
	if (fgets(name, sizeof(name), file))
		warnx("%.*s (process %d) has it open", (int)strcspn(name, "\n"), name, pid);
	fclose(file);
}

/* Without root, this sees only the user's own processes. */
static void print_other_users(int fd)
{
	struct stat ours, theirs;
	glob_t files = { };
	int last = 0;

	if (fstat(fd, &ours))
		return;
	glob("/proc/[0-9]*/fd/*", 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		int pid = atoi(files.gl_pathv[i] + strlen("/proc/"));

		if (pid == last || pid == getpid() || stat(files.gl_pathv[i], &theirs) ||
		    !S_ISCHR(theirs.st_mode) || theirs.st_rdev != ours.st_rdev)
			continue;
		print_process(pid);
		last = pid;
	}
	globfree(&files);
}

void display_own(void)
{
	int fd = bte_fd(display_device());

	if (drmIsMaster(fd))
		return;
	warnx("another program owns the display: stop it, or switch to a text console (chvt)");
	print_other_users(fd);
	exit(EXIT_FAILURE);
}

struct bte_surface *display_canvas(enum canvas_start start)
{
	pixman_image_t *screen = NULL;

	if (canvas)
		return canvas;
	display_own();
	/* First, as the surface may have to take over the screen's memory. */
	if (start == CANVAS_FROM_SCREEN)
		screen = capture_screen(device);

	canvas = bte_surface_create(device, 0, 0, 0);
	must(!canvas);
	if (screen) {
		image_upload(screen, canvas, 0, 0);
		pixman_image_unref(screen);
	}
	return canvas;
}

bool display_present(void)
{
	if (!canvas)
		return false;
	must(bte_finish(device));
	if (!canvas_shown)
		must(bte_show(canvas, 0, 0));
	canvas_shown = true;
	return true;
}
