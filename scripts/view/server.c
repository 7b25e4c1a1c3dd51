// SPDX-License-Identifier: GPL-2.0
/* The host's half of `scripts/rig --view`. Prints its port, then serves until its input ends. */
#include <arpa/inet.h>
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <rfb/rfb.h>
#include <stdbool.h>

#include "view.h"

#define FIRST_PORT	5900
#define PORTS		100
#define POLL_US		10000
#define LEFT_BUTTON	1

static rfbScreenInfoPtr screen;
static struct view_touch last_touch;
static int touches;

/* There is no password, so the socket is ours: the library would also listen on IPv6. */
static int listen_on_loopback(void)
{
	for (int port = FIRST_PORT; port < FIRST_PORT + PORTS; port++) {
		int fd = rfbListenOnTCPPort(port, htonl(INADDR_LOOPBACK));

		if (fd >= 0) {
			printf("%d\n", port);
			fflush(stdout);
			return fd;
		}
	}
	err(1, "no free port from %d to %d", FIRST_PORT, FIRST_PORT + PORTS - 1);
}

static void send_touch(struct view_touch touch)
{
	if ((touch.down || last_touch.down) && write(touches, &touch, sizeof(touch)) < 0)
		err(1, VIEW_TOUCHES);
	last_touch = touch;
}

static int within(int value, int size)
{
	return value < size ? value : size - 1;
}

static void pointer_moved(int buttons, int x, int y, rfbClientPtr client)
{
	send_touch((struct view_touch){
		within(x, screen->width), within(y, screen->height), buttons & LEFT_BUTTON
	});
	rfbDefaultPtrAddEvent(buttons, x, y, client);
}

static void lift_finger(rfbClientPtr client)
{
	if (!screen->pointerClient || screen->pointerClient == client)
		send_touch((struct view_touch){ last_touch.x, last_touch.y, false });
}

static void set_size(int width, int height)
{
	char *old = screen ? screen->frameBuffer : NULL;
	char *pixels = calloc(width * height, sizeof(uint32_t));

	if (!screen)
		screen = rfbGetScreen(NULL, NULL, width, height, 8, 3, sizeof(uint32_t));
	if (!screen || !pixels)
		errx(1, "no memory for %dx%d pixels", width, height);
	rfbNewFramebuffer(screen, pixels, width, height, 8, 3, sizeof(uint32_t));
	free(old);
	if (old)
		return;
	screen->desktopName = "tft-drm";
	screen->port = 0;
	screen->ipv6port = 0;
	screen->alwaysShared = TRUE;
	/* The library would draw its arrow into the picture. */
	screen->cursor = NULL;
	screen->ptrAddEvent = pointer_moved;
	rfbInitServer(screen);
}

static void read_row(FILE *file, int y)
{
	uint32_t *row = (uint32_t *)screen->frameBuffer + y * screen->width;
	const rfbPixelFormat *format = &screen->serverFormat;
	uint8_t rgb[screen->width][3];
	bool changed = false;

	if (!fread(rgb, sizeof(rgb), 1, file))
		errx(1, "the picture is cut short");
	for (int x = 0; x < screen->width; x++) {
		uint32_t pixel = rgb[x][0] << format->redShift | rgb[x][1] << format->greenShift |
				 rgb[x][2] << format->blueShift;

		changed |= row[x] != pixel;
		row[x] = pixel;
	}
	if (changed)
		rfbMarkRectAsModified(screen, 0, y, screen->width, y + 1);
}

static void take_picture(void)
{
	int width, height;
	FILE *file;

	if (rename(VIEW_PICTURE, "taken.ppm"))
		return;
	file = fopen("taken.ppm", "rb");
	if (!file || fscanf(file, "P6 %d %d 255%*c", &width, &height) != 2)
		errx(1, "cannot read the picture");
	if (!screen || width != screen->width || height != screen->height)
		set_size(width, height);
	for (int y = 0; y < height; y++)
		read_row(file, y);
	fclose(file);
}

static void accept_viewer(int listener)
{
	int fd = accept(listener, NULL, NULL);
	rfbClientPtr client = fd < 0 ? NULL : rfbNewClient(screen, fd);

	if (client)
		client->clientGoneHook = lift_finger;
}

int main(int argc, char **argv)
{
	struct pollfd watched[] = { { STDIN_FILENO, POLLIN }, { -1, POLLIN } };

	if (argc != 2)
		errx(2, "this is a part of 'scripts/rig --view'");
	if (chdir(argv[1]))
		err(1, "%s", argv[1]);
	touches = open(VIEW_TOUCHES, O_WRONLY | O_CREAT | O_APPEND, 0600);
	if (touches < 0)
		err(1, VIEW_TOUCHES);
	rfbLogEnable(0);
	watched[1].fd = listen_on_loopback();

	/* Viewers wait until the first picture has given the size. */
	while (poll(watched, screen ? 2 : 1, screen ? 0 : POLL_US / 1000) >= 0 &&
	       !watched[0].revents) {
		if (watched[1].revents)
			accept_viewer(watched[1].fd);
		take_picture();
		if (screen)
			rfbProcessEvents(screen, POLL_US);
	}
	return 0;
}
