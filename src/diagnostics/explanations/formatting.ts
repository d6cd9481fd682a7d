import type { Explanations } from "./explanation.js";

export const formattingExplanations: Explanations = {
  unformatted: {
    reason: "`howdah format --check` found a file that formatting would change",
    wrong: "$total=$price*2;",
    fixed: "$total = $price * 2;",
    isAboutProject: true,
  },
  "left-unformatted": {
    reason: "`howdah format` cannot lay out a file safely, so it leaves the file as it is",
    wrong: "<? echo  $total;",
    fixed: "<?php echo $total;",
    isAboutProject: true,
  },
};
