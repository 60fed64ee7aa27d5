"""Jupyter's own test suite for kernels, and then the parts of the protocol that it leaves out."""
import time
import unittest

import jupyter_kernel_test
import zmq
from jupyter_client.session import Session
from jupyter_kernel_test.msgspec_v5 import validate_message


class Kernel(jupyter_kernel_test.KernelTests):
    kernel_name = "mopso"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = "console.log('hello, world')"
    code_stderr = "console.error('oops')"
    completion_samples = [{"text": "Math.hyp", "matches": {"hypot"}}]
    complete_code_samples = ["1", "const x = 1;", "Math.max?"]
    incomplete_code_samples = ["function f() {", "[1,", "`two lines"]
    invalid_code_samples = ["const = 1;", "1 +* 2"]
    code_page_something = "Math.max?"
    code_generate_error = "throw new Error('oops')"
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": "[1, 2]", "result": "[ 1, 2 ]"}]
    code_display_data = [{"code": "require('tslab').display.html('<b>x</b>')", "mime": "text/html"}]
    code_history_pattern = "6 ? 7"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "parseFloat"
    code_clear_output = "console.clear()"

    def send(self, channel, kind, **content):
        message = self.kc.session.msg(kind, content)
        channel.send(message)
        return message["header"]["msg_id"]

    def published(self, kind):
        while (message := self.kc.get_iopub_msg(timeout=15))["msg_type"] != kind:
            pass
        return message

    def statuses(self, count):
        return [self.get_non_kernel_info_reply(15)["content"]["status"] for _ in range(count)]

    def test_stop_on_error(self):
        for stop, expected in [(True, ["error", "aborted", "aborted"]), (False, ["error", "ok", "ok"])]:
            for code in ["throw 1", "2", "3"]:
                self.kc.execute(code, stop_on_error=stop)
            replies = [self.get_non_kernel_info_reply(15)["content"] for _ in range(3)]
            self.assertEqual([reply["status"] for reply in replies], expected)
            self.assertEqual([reply["execution_count"] is None for reply in replies], [False, stop, stop])
            self.kc.execute("4")
            self.assertEqual(self.statuses(1), ["ok"])

    def test_counts(self):
        self.flush_channels()
        first, [result] = self.execute_helper("1")
        count = first["content"]["execution_count"]
        self.assertEqual(result["content"]["execution_count"], count)
        silent, outputs = self.execute_helper("console.log(1); 2", silent=True)
        self.assertEqual((silent["content"]["execution_count"], outputs), (count, []))
        self.assertEqual(self.execute_helper("3", store_history=False)[0]["content"]["execution_count"], count)
        self.kc.execute("throw 4")
        self.assertEqual(self.published("execute_input")["content"]["execution_count"], count + 1)
        self.assertEqual(self.get_non_kernel_info_reply(15)["content"]["execution_count"], count + 1)

    def test_user_expressions(self):
        self.kc.execute("const six = 6", user_expressions={"good": "six * 7", "bad": "seven"})
        values = self.get_non_kernel_info_reply(15)["content"]["user_expressions"]
        self.assertEqual((values["good"]["data"], values["bad"]["status"]), ({"text/plain": "42"}, "error"))

    def test_comms(self):
        self.flush_channels()
        self.send(self.kc.shell_channel, "comm_open", comm_id="c", target_name="none", data={})
        kinds = [self.kc.get_iopub_msg(timeout=15)["msg_type"] for _ in range(3)]
        self.assertEqual(kinds, ["status", "comm_close", "status"])
        request = self.kc.comm_info()
        validate_message(self.get_non_kernel_info_reply(15), "comm_info_reply", request)

    def test_unknown_request(self):
        self.send(self.kc.shell_channel, "weather_request")
        self.assertEqual(self.statuses(1), ["error"])

    def test_wrong_signature_is_dropped(self):
        self.flush_channels()
        Session(key=b"wrong").send(self.kc.shell_channel.socket, "execute_request", {"code": "process.exit()"})
        self.assertEqual(self.execute_helper("1")[0]["content"]["status"], "ok")

    def test_burst_comes_whole_in_few_messages(self):
        self.flush_channels()
        _, outputs = self.execute_helper("for (let i = 0; i < 20000; i++) console.log(i);")
        self.assertEqual("".join(each["content"]["text"] for each in outputs).split(), [str(i) for i in range(20000)])
        self.assertLess(len(outputs), 2000)

    def test_busy_kernel_answers_control_and_heartbeat(self):
        self.assertEqual(self.km.kernel_spec.interrupt_mode, "message")
        self.flush_channels()
        self.kc.execute("console.log('go'); await 0; while (true);")
        self.published("stream")
        request = self.send(self.kc.control_channel, "kernel_info_request")
        validate_message(self.kc.get_control_msg(timeout=15), "kernel_info_reply", request)
        with zmq.Context.instance().socket(zmq.REQ) as heart:
            heart.connect(f"tcp://{self.km.ip}:{self.km.hb_port}")
            heart.send(b"beat")
            self.assertEqual(heart.poll(15000) and heart.recv(), b"beat")
        self.km.interrupt_kernel()
        self.assertEqual(self.get_non_kernel_info_reply(15)["content"]["ename"], "Interrupted")


class Life(unittest.TestCase):
    def start(self, **options):
        manager = jupyter_kernel_test.KernelManager(kernel_name="mopso", **options)
        manager.start_kernel()
        client = manager.client()
        client.start_channels()
        self.addCleanup(lambda: (client.stop_channels(), manager.shutdown_kernel(now=True)))
        client.wait_for_ready(timeout=60)
        return manager, client

    def shut_down(self, code, **options):
        manager, client = self.start(**options)
        client.execute_interactive("setInterval(() => {}, 1000);", output_hook=lambda _: None)
        client.execute(code)
        client.shutdown(restart=True)
        self.assertEqual(client.get_control_msg(timeout=15)["content"], {"status": "ok", "restart": True})
        for _ in range(150):
            if not manager.is_alive():
                return manager.provisioner.process.returncode
            time.sleep(0.1)
        self.fail("the kernel lives on")

    def test_shutdown_over_ipc(self):
        self.assertEqual(self.shut_down("1", transport="ipc"), 0)

    def test_shutdown_while_busy(self):
        self.shut_down("while (true);")


unittest.main()
