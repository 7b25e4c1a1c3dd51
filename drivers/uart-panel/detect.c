// SPDX-License-Identifier: GPL-2.0
/* Waits for the panel at probe, and says why there is none. */
#include <linux/delay.h>
#include <linux/serdev.h>

#include "ltpanel.h"

/* How long a panel takes to start is not documented. */
#define START_UP_MS	5000

static int ltpanel_explain_absence(struct ltpanel *panel)
{
	struct device *dev = &panel->serdev->dev;
	unsigned int baud = panel->link.baud, found;
	int ret = ltpanel_begin(panel);

	if (ret)
		return ret;
	found = ltp_link_find_baud(&panel->link);
	ltpanel_end(panel);
	if (found)
		return dev_err_probe(dev, -EINVAL,
				     "wrong baud rate: current-speed is %u, the panel uses %u\n",
				     baud, found);
	return dev_err_probe(dev, -ENXIO, "no panel answers at %u baud\n", baud);
}

int ltpanel_detect(struct ltpanel *panel)
{
	static const u8 online[] = { LTP_ONLINE };
	unsigned long deadline = jiffies + msecs_to_jiffies(START_UP_MS);
	struct device *dev = &panel->serdev->dev;
	int ret;

	for (;;) {
		ret = ltpanel_request(panel, online, sizeof(online), NULL, 0);
		if ((ret != -ENXIO && ret != -EBUSY && ret != -ETIMEDOUT) ||
		    time_after(jiffies, deadline))
			break;
		msleep(100);
	}
	switch (ret) {
	case 0:
	case -EOPNOTSUPP:	/* a build without the check has answered all the same */
		return 0;
	case -ENXIO:
		return ltpanel_explain_absence(panel);
	case -EPROTONOSUPPORT:
		return dev_err_probe(dev, ret, "the panel speaks the later 5A A5 protocol\n");
	default:
		return dev_err_probe(dev, ret, "the panel is not ready\n");
	}
}
