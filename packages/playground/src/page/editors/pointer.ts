// The mark on the text that a row of a result is about.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Span } from "../../sandbox/protocol.js";
import { styled } from "../dom.js";

class Place extends WidgetType {
  toDOM(): HTMLElement {
    return styled("pointed-place");
  }
}

const STRETCH = Decoration.mark({ class: "pointed" });
const PLACE = Decoration.widget({ widget: new Place() });

export const point = StateEffect.define<Span | undefined>();

export const pointer = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { docChanged, effects }) {
    const effect = effects.find((one) => one.is(point));
    if (!effect) return docChanged ? Decoration.none : marks;
    const span: Span | undefined = effect.value;
    if (!span) return Decoration.none;
    return Decoration.set(span.end > span.start ? STRETCH.range(span.start, span.end) : PLACE.range(span.start));
  },
  provide: (field) => EditorView.decorations.from(field),
});
