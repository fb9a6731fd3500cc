"""A saved notebook reopens with each lab's picture."""

import copy
from unittest.mock import Mock

import pytest
from browser import expect, open_notebook, write_notebook
from jupyter_server.services.kernels.connection.channels import (
    ZMQChannelsWebsocketConnection as Usual,
)

from rngcourse.course.server import PromptConnection, _load_jupyter_server_extension, keep_pictures

VIEW = "application/vnd.jupyter.widget-view+json"


def test_only_a_lab_with_a_picture_loses_its_widget():
    lab = {"rngcourse": {"lab": True}}
    outputs = [
        {"data": {VIEW: {}, "image/png": "x", "text/plain": "lab"}, "metadata": lab},
        {"data": {VIEW: {}, "image/png": "x"}, "metadata": {}},
        {"data": {VIEW: {}, "image/png": "x"}, "metadata": {"rngcourse": 1}},
        {"data": {VIEW: {}}, "metadata": lab},
        {"output_type": "stream", "text": "1"},
    ]
    expected = copy.deepcopy(outputs)
    del expected[0]["data"][VIEW]
    keep_pictures({"type": "notebook", "content": {"cells": [{}, {"outputs": outputs}]}})
    assert outputs == expected


def test_other_files_pass_through():
    model = {"type": "file", "content": "text"}
    keep_pictures(model, path="a.txt")
    assert model == {"type": "file", "content": "text"}


@pytest.mark.parametrize(("chosen", "used"), [(Usual, PromptConnection), (object, object)])
def test_the_prompt_connection_replaces_only_the_usual_one(chosen, used):
    server = Mock()
    server.web_app.settings = {"kernel_websocket_connection_class": chosen}
    _load_jupyter_server_extension(server)
    assert server.web_app.settings["kernel_websocket_connection_class"] is used


def test_a_saved_lab_reopens_as_a_picture_under_plain_jupyterlab(chromium, plain_server):
    write_notebook(plain_server.folder / "a.ipynb", "from rngcourse import labs\nlabs.lcg()")
    with open_notebook(chromium, plain_server, "a.ipynb") as notebook:
        notebook.run_all()
        lab = notebook.lab()
        notebook.save()
        with lab.new_picture():  # saving leaves the lab on the screen alive
            lab.type("m", "97")

    with open_notebook(chromium, plain_server, "a.ipynb") as notebook:
        expect(notebook.page.locator(".jp-RenderedImage img:visible")).to_have_count(1)
        expect(notebook.page.get_by_text("model not found")).to_have_count(0)
        notebook.run_all()
        expect(notebook.lab().reading_element).to_be_visible()
