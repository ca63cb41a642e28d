/** The steps on arrays. */
export const ARRAY_HELPERS = String.raw`
def itemCount(min: Int = 0, max: Int = Int.MaxValue): Reads[JsValue] = onArray { items =>
  if (items.value.size < min) JsError(JsonValidationError("error.minLength", min))
  else if (items.value.size > max) JsError(JsonValidationError("error.maxLength", max))
  else JsSuccess(items)
}

/** As Reads.seq, but an item that fails can be skipped or kept. */
def eachItem(steps: Step, onError: OnError.Value): Reads[JsValue] = onArray(eachChild(_, steps, onError))

def eachValue(steps: Step, onError: OnError.Value = OnError.Fail): Reads[JsValue] =
  onObject(eachChild(_, steps, onError))

def eachChild(js: JsValue, steps: Step, onError: OnError.Value): JsResult[JsValue] =
  mapChildren(js) { (_, child) =>
    val result = steps.reads(child).map[Option[JsValue]](Some(_))
    if (onError == OnError.Fail) result
    else result.orElse(JsSuccess(Option.when(onError == OnError.Keep)(child)))
  }

def filterItems(where: Expr): Reads[JsValue] =
  onArray(withEach(_, where.as[Boolean]).map(pairs => JsArray(pairs.filter(_._2).map(_._1))))

/** Equal items keep their order. */
def sortItems(by: Expr = current, order: Ordering[JsValue] = jsonOrder): Reads[JsValue] =
  onArray(withEach(_, by.value).map(pairs => JsArray(pairs.sortBy(_._2)(order).map(_._1))))

/** Keeps the first of equal items. */
def distinctItems(by: Expr = current): Reads[JsValue] =
  onArray(withEach(_, by.value).map(pairs => JsArray(pairs.distinctBy(_._2).map(_._1))))

/** Every item, with what is read from it. */
def withEach[A](items: JsArray, reads: Reads[A]): JsResult[Seq[(JsValue, A)]] =
  forChildren(items)((_, item) => reads.reads(item).map(item -> _))

/** Removes one level of nesting. */
def flattenItems(): Reads[JsValue] = onArray { items =>
  JsSuccess(JsArray(items.value.flatMap {
    case JsArray(inner) => inner
    case item           => Seq(item)
  }))
}

/** An object with an array of values for each key. */
def groupItems(by: Expr, value: Expr = current): Reads[JsValue] = onArray { items =>
  forChildren(items)((_, item) => memberOf(by, value).reads(item)).map { members =>
    val groups = members.groupMap(_._1)(_._2)
    JsObject(members.map(_._1).distinct.map(key => key -> JsArray(groups(key))))
  }
}

/** An object with one value for each key. */
def keyItems(
    by: Expr,
    value: Expr = current,
    onCollision: OnCollision.Value = OnCollision.Fail
): Reads[JsValue] = onArray { items =>
  forChildren(items)((_, item) => memberOf(by, value).reads(item)).flatMap { members =>
    assemble(members.zipWithIndex.map { case (member, i) => (__ \ i, JsSuccess(member)) }, onCollision)
  }
}

/** Names the positions of an array. */
def fromTuple(names: String*): Reads[JsValue] = onArray { items =>
  val size = names.size
  if (items.value.size == size) JsSuccess(JsObject(names.zip(items.value)))
  else JsError(s"Expected array of $size elements")
}
`;
