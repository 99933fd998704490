// The table of views, which holds each view's hints, legends and captions.

import { computed } from "@preact/signals-core";
import type { ViewName } from "../../messages/engine";
import { runs } from "../../playback/runs";
import { view } from "../../state/state";
import { calls } from "./calls";
import { density } from "./density";
import { matrix } from "./matrix";
import { network } from "./network";
import { follow, tree } from "./spread";
import type { View } from "./view";

/** ViewName is generated from the table in Go, so a view that is missing here does not compile. */
export const views: Record<ViewName, View> = { network, follow, tree, matrix, density, calls };

export const currentView = computed(() => views[view.value]);

/** Whether selecting another node would make some pane a different picture. */
export const isAboutNode = computed(() => runs.value.some((run) => currentView.value.isAboutNode?.(run)));
