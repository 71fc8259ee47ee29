"""The settings of `make docs`."""

from docutils import nodes
from latex2mathml.converter import convert

import rcfiber

project = "rcfiber"
release = rcfiber.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
default_role = "code"
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # each argument's description says what it takes
napoleon_use_ivar = True
html_theme = "furo"
html_title = f"rcfiber {release}"
html_show_copyright = False
html_math_renderer = "mathml"


def as_mathml(display):
    """Browsers draw MathML themselves, so the site needs no script from the network."""

    def visit(writer, node):
        mathml = convert(node.astext(), display=display)
        writer.body.append(f'<div class="math-wrapper">{mathml}</div>' if display == "block" else mathml)
        raise nodes.SkipNode

    return visit, None


def setup(app):
    app.add_html_math_renderer("mathml", as_mathml("inline"), as_mathml("block"))
