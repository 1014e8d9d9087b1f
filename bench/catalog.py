"""The benchmark's inputs, by name."""
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import inputs
import lr_file
import solver_inputs
from lr_refinement import Cut, Patch, min_span, refined, structured

Generator = Callable[[], inputs.Input | str]


@dataclass(frozen=True)
class Family:
    """Inputs that differ only in size."""
    label: str
    construction: str
    generate: Callable[..., inputs.Input]
    sizes: dict[str, tuple[int, ...]]  # the generator's arguments, by rough number of functions


def by_size(*arguments: tuple[int, ...]) -> dict[str, tuple[int, ...]]:
    return dict(zip(("3k", "10k", "30k", "100k", "300k", "1m"), arguments))


BLOCKS = by_size((3,), (6,), (11,), (20,), (34,), (62,))
PATCHES = by_size((18,), (38,), (73,), (145,))
FAMILIES = {
    "lr-blocks": Family("LR, blocks", "lr", inputs.lr_blocks, BLOCKS),
    "lr-diagonal": Family("LR, diagonal", "lr", partial(inputs.lr_band, degree=3),
                          by_size((12, 4), (11, 6), (16, 7), (13, 9), (20, 10), (16, 12))),
    "thb-blocks": Family("THB, blocks", "thb", inputs.hierarchical_blocks, BLOCKS),
    "thb-diagonal": Family("THB, diagonal", "thb", inputs.hierarchical_band,
                           by_size((18, 3), (15, 5), (22, 6), (18, 8), (14, 10), (23, 11))),
    "tdhb": Family("TDHB", "tdhb", inputs.hierarchical_band,
                   by_size((18, 3), (29, 4), (22, 6), (37, 7))),
    "sthb": Family("STHB", "sthb", inputs.hierarchical_band,
                   by_size((18, 3), (29, 4), (22, 6), (37, 7))),
    "tpb": Family("TPB", "tpb", inputs.patchwork, PATCHES),
    "dpb": Family("DPB", "dpb", inputs.patchwork, PATCHES),
    "zwart-powell": Family("Zwart-Powell", "thzp", inputs.zwart_powell,
                           by_size((17, 3), (27, 4), (21, 6), (34, 7))),
}


def lr_text(strategy: Callable[[Patch], list[Cut]], directions: int, spans: int, steps: int) -> str:
    return lr_file.text(refined(strategy, directions, spans, steps))


def solver_generators(size: str, side: int) -> dict[str, Generator]:
    """About as many functions as the plain blocks of that size, or `side` squared patches."""
    count, = BLOCKS[size]
    levels, lines = inputs.hierarchical_blocks, inputs.lr_blocks
    made: dict[str, Generator] = {
        "trim-thb": lambda: solver_inputs.trimmed(levels(count), count),
        "trim-lr": lambda: solver_inputs.trimmed(lines(count), count),
        "slot-thb": lambda: solver_inputs.slotted(levels(count), count),
        "slot-lr": lambda: solver_inputs.slotted(lines(count), count),
        "vanish-thb": lambda: solver_inputs.clamped(levels(count)),
        "vanish-lr": lambda: solver_inputs.clamped(lines(count)),
        "periodic-thb": lambda: solver_inputs.periodic(levels(count)),
        "index-thb": lambda: solver_inputs.by_index(count),
        "four-thb": lambda: solver_inputs.glued([levels(count // 2)], 2),
        "four-lr": lambda: solver_inputs.glued([lines(count // 2)], 2),
        "many-thb": lambda: solver_inputs.glued([levels(1)], count),
        "many-lr": lambda: solver_inputs.glued([lines(1)], count),
        "unequal-thb": lambda: solver_inputs.unequal(side)}
    return {f"gismo-thb-{size}.xml": partial(solver_inputs.gismo_patches, side),
            **{f"{name}-{size}.json": generate for name, generate in made.items()}}


GENERATORS: dict[str, Generator] = {
    **solver_generators("100k", 32),
    **solver_generators("1m", 100),
    "structured-08.lr": partial(lr_text, structured, 2, 1, 8),
    "minspan-08.lr": partial(lr_text, min_span, 2, 1, 8),
    "volume-05.lr": partial(lr_text, structured, 3, 1, 5),
    "structured-160.lr": partial(lr_text, structured, 2, 160, 2),
    "minspan-11.lr": partial(lr_text, min_span, 2, 1, 11),
    "structured-160.json": partial(inputs.lr_band, 160, 2, 3),
    "thb-2d-07.xml": partial(inputs.gismo_diagonal, 2, 3, 16, 7, 7),
    "thb-2d-10.xml": partial(inputs.gismo_diagonal, 2, 3, 16, 7, 10),
    "thb-3d-05.xml": partial(inputs.gismo_diagonal, 3, 2, 8, 5, 5),
    "thb-3d-07.xml": partial(inputs.gismo_diagonal, 3, 2, 8, 5, 7),
    "thb-2d-12.xml": partial(inputs.gismo_diagonal, 2, 3, 16, 7, 12),
    "thb-3d-10.xml": partial(inputs.gismo_diagonal, 3, 2, 8, 5, 10),
    "thb-strip-100k.json": partial(inputs.hierarchical_strip, 26, 8),
    "thb-strip-1m.json": partial(inputs.hierarchical_strip, 32, 11),
    "thb-speckled.json": partial(inputs.hierarchical_speckles, 480),
    "volume-07.lr": partial(lr_text, structured, 3, 1, 7),
    "thb-100.json": partial(inputs.hierarchical_band, 4, 1),
    "lr-100.json": partial(inputs.lr_band, 4, 1, 3),
    "volume.json": partial(inputs.lr_volume, 30),
    "point-300.json": partial(inputs.hierarchical_point, 300),
    "eight-directions.json": partial(inputs.tensor_product, "lr", 8, 2, 2),
    "too-large.json": partial(inputs.tensor_product, "lr", 3, 3, 200),
    "scattered.json": partial(inputs.lr_scattered, 150, 10_000),
    **{f"band-{levels}.json": partial(inputs.lr_band, 40, levels, 2) for levels in range(2, 8)},
    **{f"{name}-{size}.json": partial(family.generate, *arguments)
       for name, family in FAMILIES.items() for size, arguments in family.sizes.items()},
}


@dataclass(frozen=True)
class Catalog:
    folder: Path
    replaced: dict[str, Path]

    def __getitem__(self, name: str) -> Path:
        """The file of that name, which is generated when it is first needed."""
        if name in self.replaced:
            return self.replaced[name]
        file = self.folder / name
        if not file.exists():
            content = GENERATORS[name]()
            file.write_text(content if isinstance(content, str) else json.dumps(content))
        return file
