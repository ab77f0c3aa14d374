"""A student's work in the site outlives other tabs, a full store and a lost context.

usage: PYTHONPATH=tools kept_work_test.py [KeptWork.test_NAME...]
"""
import unittest

from selenium.webdriver import Keys
from selenium.webdriver.common.by import By

from site_case import EXERCISES, QUICK, TINT, SiteCase
from web_editor import until


class KeptWork(SiteCase):
    def test_two_tabs_share_their_work_and_erase_none(self):
        self.tab.open(f"?exercise=tint&{QUICK}")
        first = self.tab.driver.current_window_handle
        self.tab.driver.switch_to.new_window("window")
        self.tab.resize(1280, 720)
        self.tab.open(f"?lesson=a_frame&{QUICK}")
        while "lesson=a_frame" in self.address():
            self.tab.type(Keys.PAGE_DOWN)
        self.drop(self.write("tint.frag", TINT))
        self.tab.driver.switch_to.window(first)
        until(lambda: self.marks() == [True] * 3, "the other tab's answer")

        # A tab that hears nothing of the others, as when the browser has frozen it.
        self.patch_worker("BroadcastChannel.prototype.addEventListener = () => {};"
                          "Object.defineProperty(BroadcastChannel.prototype, 'onmessage', { set() {} });", "tabs.js")
        self.tab.open(f"?exercise=tint&{QUICK}")
        self.tab.driver.switch_to.window(next(one for one in self.tab.driver.window_handles if one != first))
        self.paste_answer(TINT + "// in the second tab\n")
        self.tab.driver.close()
        self.tab.driver.switch_to.window(first)
        self.paste_answer(TINT + "// in the first tab\n")
        self.tab.open(f"?exercise=tint&{QUICK}")
        work = "".join(self.all_work().values())
        for kept in ("in the first tab", "in the second tab", 'lessons_done = ["a_frame"]'):
            self.assertIn(kept, work)

    def test_a_store_that_was_full_gets_the_work_later_and_a_drop_restores_it_anywhere(self):
        self.patch_worker("""let full = false;
            new BroadcastChannel('full').onmessage = ({ data }) => (full = data);
            const put = IDBObjectStore.prototype.put;
            IDBObjectStore.prototype.put = function (record) {
                const request = put.call(this, record);
                if (full) request.onsuccess = () => this.transaction.abort();
                return request;
            };""")
        self.tab.open(f"?exercise=tint&{QUICK}")
        self.tab.run("new BroadcastChannel('full').postMessage(true)")
        self.paste_answer(TINT)
        until(lambda: "not keeping" in self.warning(), "the warning")
        self.tab.run("new BroadcastChannel('full').postMessage(false)")
        until(lambda: "kept again" in self.warning(), "another try")
        self.tab.open(f"?exercise=tint&{QUICK}")
        self.assertEqual(self.marks(), [True] * 3)
        self.assertIn("has not promised to keep your work", self.warning())
        self.assertEqual(self.all_work()["doflab-work/answers/tint.frag"], TINT)

        origin = self.tab.run("return location.origin")
        self.tab.driver.get("about:blank")
        self.tab.command("Storage.clearDataForOrigin", origin=origin, storageTypes="indexeddb")
        self.tab.command("Browser.grantPermissions", permissions=["durableStorage"])
        self.tab.open(f"?exercise=tint&{QUICK}")
        self.assertEqual(self.marks(), [False, False, True])
        self.drop(self.tab.download("doflab-work.zip"))
        self.assertEqual((self.marks(), self.warning()), ([True] * 3, ""))

    def test_work_outlives_a_lost_context_where_nothing_can_be_stored(self):
        self.patch_worker("""IDBFactory.prototype.open = () => { throw new DOMException('no', 'SecurityError'); };
            new BroadcastChannel('lose').onmessage = () => gl.getExtension('WEBGL_lose_context').loseContext();""")
        self.tab.open(f"?exercise=tint&{QUICK}")
        self.assertIn("not keeping your code", self.warning())
        self.paste_answer((EXERCISES / "tint/solution.frag").read_text())
        self.tab.driver.find_element(By.ID, "dismiss").click()
        self.tab.rest()  # a loss while the answer runs would pause it
        self.tab.run("new BroadcastChannel('lose').postMessage(0)")
        until(self.warning, "the new start")
        self.tab.rest()
        self.assertEqual(self.marks(), [True] * 3)
        self.tab.run("onbeforeunload = null")


if __name__ == "__main__":
    unittest.main(verbosity=2)
