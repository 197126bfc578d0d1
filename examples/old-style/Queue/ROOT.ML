reset show_question_marks;
use_thy "Queue";
